class: Hero
useControlYaw: false
moves: Moves
components:
  Capsule: {radius: 0.35, height: 1.6}
  Movement: {maxSpeed: 4.5, jumpSpeed: 4.5}
  Mesh: {class: MeshRenderer, mesh: ./Art/Hero.glb}
  Moves: {class: Animator, clip: Idle}
  Lantern: {class: PointLight, position: [0, 2, 0], color: "#c0d0ff", intensity: 1, range: 7}
  Arm: {class: SpringArm, length: 11, rotation: [-50, 0, 0], absoluteRotation: true, lagSpeed: 4, probeRadius: 0}
  Eye: {class: Camera, attach: Arm, socket: End, fieldOfView: 50}
