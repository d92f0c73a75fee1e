components:
  Body: {class: ConvexCollider, simulatePhysics: true, mass: 25, profile: PhysicsActor}
  Mesh: {class: MeshRenderer, mesh: ./Art/Kit.glb#Barrel}
