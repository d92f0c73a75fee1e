components:
  Mesh: {class: MeshRenderer, mesh: ./Sphere.glb}
  Body: {class: SphereCollider, radius: 0.5}
  Fire: {class: ParticleSystem, effect: ./Fire.particles}
  Crackle: {class: SoundSource, sound: ../Shared/Fire.wav, autoPlay: true, loop: true, nearDistance: 2, volume: 0.6}
  Glow: {class: PointLight, position: [0, 0.9, 0], color: "#ff9040", intensity: 7, range: 9}
  Fill: {class: PointLight, position: [-1.2, 0, 1.8], color: "#ffb070", intensity: 2, range: 5}
