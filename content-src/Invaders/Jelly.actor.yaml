class: Invader
tags: [invader]
components:
  Body: {class: BoxCollider, size: [1.3, 1, 0.8], profile: OverlapAll}
  Mesh: {class: MeshRenderer, mesh: ./Fleet.glb#Jelly}
  Burst: {class: Burst, effect: ../Shared/Explosion.particles, tint: "#58e070", sound: ../Shared/Blast.wav}
