class: Projectile
lifeSpan: 3
mesh: Mesh
movement: Movement
components:
  Body: {class: SphereCollider, radius: 0.15, profile: Projectile}
  Mesh: {class: MeshRenderer, mesh: /Engine/Sphere, material: ./Bolt.material, scale: [0.3, 0.3, 0.3], castShadow: false}
  Movement: {class: ProjectileMovement, initialSpeed: 30, maxSpeed: 30, rotationFollowsVelocity: true, restitution: 0.3, gravityScale: 0}
  Trail: {class: ParticleSystem, effect: ./Trail.particles, tint: "#30a8ff"}
  Light: {class: PointLight, color: "#30c8ff", intensity: 3, range: 5}
  Burst: {class: Burst, effect: ../Shared/Sparks.particles, tint: "#60d8ff", sound: ../Shared/Knock.wav}
