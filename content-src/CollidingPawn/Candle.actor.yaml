class: Candle
onLit: [{call: Flame.Activate}, {call: Light.SetEnabled, enabled: true}, {call: Chime.Play}]
components:
  Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Candle}
  Body: {class: CylinderCollider, radius: 0.15, height: 1.4}
  Reach: {class: SphereCollider, radius: 0.6, position: [0, 0.4, 0], profile: Trigger}
  Flame: {class: ParticleSystem, effect: ./Candle.particles, position: [0, 0.86, 0], autoActivate: false}
  Light: {class: PointLight, position: [0, 1.3, 0], color: "#ffb060", intensity: 0.9, range: 5, enabled: false}
  Chime: {class: SoundSource, sound: ../Shared/Chime.wav}
