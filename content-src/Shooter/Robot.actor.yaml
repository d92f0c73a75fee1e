class: Character
autoPossess: ai
aiController: {class: Hunter}
components:
  Capsule: {radius: 0.6, height: 2.6}
  Movement: {maxSpeed: 2}
  Mesh: {class: MeshRenderer, mesh: ./Robot.glb}
  Moves: {class: Animator, clip: Idle}
  Health: {class: Health, points: 3, onHurt: [{call: Movement.Jump}]}
  Burst: {class: Burst, effect: ../Shared/Explosion.particles, scale: [2, 2, 2], tint: "#ff7040", sound: ../Shared/Blast.wav}
