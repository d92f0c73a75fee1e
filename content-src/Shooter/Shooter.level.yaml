gameMode: ./Rules.actor
actors:
  Start: {class: PlayerStart, position: [0, 0.91, 10]}
  Arena:
    components:
      Mesh: {class: MeshRenderer, mesh: ./Arena.glb}
      Floor: {class: BoxCollider, size: [32, 1, 32], position: [0, -0.5, 0]}
      North: {class: BoxCollider, size: [32, 2.9, 1], position: [0, 1.45, -15.5]}
      South: {class: BoxCollider, size: [32, 2.9, 1], position: [0, 1.45, 15.5]}
      West: {class: BoxCollider, size: [1, 2.9, 32], position: [-15.5, 1.45, 0]}
      East: {class: BoxCollider, size: [1, 2.9, 32], position: [15.5, 1.45, 0]}
      Horizon: {class: MeshRenderer, mesh: ../Shared/Horizon.glb, position: [0, 12, 0], castShadow: false}
      Sun: {class: DirectionalLight, rotation: [-32, 55, 0], color: "#ffe4bc", intensity: 1.3, shadowDistance: 45}
      Sky: {class: Sky, zenith: "#2468d0", horizon: "#b0d8f0", ground: "#a08870", fogDensity: 0.004}
  Screen:
    position: [-7, 1.5, 1]
    components:
      Body: {class: BoxCollider, size: [4, 3, 0.1]}
      Mesh: {class: MeshRenderer, mesh: ./Props.glb#Screen}
  Pillar1: {extends: ./Pillar.actor, position: [-6, 0, -7]}
  Pillar2: {extends: ./Pillar.actor, position: [6, 0, -7]}
  Pillar3: {extends: ./Pillar.actor, position: [-11, 0, 7]}
  Pillar4: {extends: ./Pillar.actor, position: [11, 0, 7]}
  Domino1: {extends: ./Domino.actor, position: [6, 1.3, 4]}
  Domino2: {extends: ./Domino.actor, position: [6.8, 1.3, 2.4], rotation: [0, -25, 0]}
  Domino3: {extends: ./Domino.actor, position: [7.6, 1.3, 0.8], rotation: [0, -25, 0]}
  Crate1: {extends: ../Shared/Crate.actor, position: [-4.7, 0.5, 5], rotation: [0, 10, 0]}
  Crate2: {extends: ../Shared/Crate.actor, position: [-5.9, 0.5, 5.2]}
  Crate3: {extends: ../Shared/Crate.actor, position: [-5.3, 1.5, 5.1], rotation: [0, 25, 0]}
  Robot1: {extends: ./Robot.actor, position: [-2, 1.31, -1], rotation: [0, 180, 0]}
  Robot2: {extends: ./Robot.actor, position: [3, 1.31, -3], rotation: [0, 180, 0]}
  Robot3: {extends: ./Robot.actor, position: [0, 1.31, -11], rotation: [0, 180, 0]}
  Robot4: {extends: ./Robot.actor, position: [-11, 1.31, -10], rotation: [0, 200, 0]}
  Robot5: {extends: ./Robot.actor, position: [11, 1.31, -10], rotation: [0, 160, 0]}
