components:
  Body: {class: BoxCollider, size: [1, 2.6, 0.4], simulatePhysics: true, mass: 40, profile: PhysicsActor}
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Domino}
