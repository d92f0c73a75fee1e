class: Laser
targets: [invader, shield]
lifeSpan: 1
components:
  Body: {class: BoxCollider, size: [0.2, 0.2, 0.8], profile: OverlapAll}
  Mesh: {class: MeshRenderer, mesh: /Engine/Sphere, material: ./Beam.material, scale: [0.16, 0.16, 1.3], castShadow: false}
  Light: {class: PointLight, color: "#50e8ff", intensity: 4, range: 4}
  Zap: {class: SoundSource, sound: ../Shared/Zap.wav, autoPlay: true, positional: false, volume: 0.5}
