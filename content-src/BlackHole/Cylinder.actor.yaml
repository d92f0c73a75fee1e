extends: ./Cube.actor
components:
  Body: {class: CylinderCollider, radius: 0.48, height: 1.2, simulatePhysics: true, profile: PhysicsActor, angularDamping: 2}
  Mesh: {mesh: ./Debris.glb#Cylinder}
