class: Ship
tags: [ship]
reach: 8.5
laser: ./Laser.actor
components:
  Body: {class: BoxCollider, size: [1.4, 0.6, 1], profile: OverlapAll}
  Mesh: {class: MeshRenderer, mesh: ./Fleet.glb#Ship}
  Exhaust: {class: ParticleSystem, effect: ./Exhaust.particles, position: [0, 0, 0.65]}
  Burst: {class: Burst, effect: ../Shared/Explosion.particles, sound: ../Shared/Blast.wav}
