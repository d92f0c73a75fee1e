class: Brick
tags: [shield]
components:
  Body: {class: BoxCollider, size: [0.48, 0.5, 0.48], profile: OverlapAll}
  Mesh: {class: MeshRenderer, mesh: ./Fleet.glb#Brick}
  Burst: {class: Burst, effect: ../Shared/Sparks.particles, tint: "#48b4f0", sound: ../Shared/Knock.wav}
