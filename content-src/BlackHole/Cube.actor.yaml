class: Debris
lifeSpan: 17
body: Body
onKicked: [{call: Sparks.Activate}, {call: Knock.Play}]
components:
  Body: {class: BoxCollider, size: [1, 1, 1], simulatePhysics: true, profile: PhysicsActor, angularDamping: 2}
  Mesh: {class: MeshRenderer, mesh: ./Debris.glb#Cube}
  Sparks: {class: ParticleSystem, effect: ../Shared/Sparks.particles, autoActivate: false, tint: "#80e0ff"}
  Knock: {class: SoundSource, sound: ../Shared/Knock.wav, nearDistance: 15}
