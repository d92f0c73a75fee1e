components:
  Body: {class: BoxCollider, size: [1, 1, 1], simulatePhysics: true, mass: 8, profile: PhysicsActor}
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Crate}
