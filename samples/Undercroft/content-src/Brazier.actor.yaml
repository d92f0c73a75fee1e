components:
  Mesh: {class: MeshRenderer, mesh: ./Art/Kit.glb#Brazier}
  Solid: {class: CapsuleCollider, radius: 0.3, height: 1.4, position: [0, 0.6, 0]}
  Fire: {class: ParticleSystem, effect: ./Fire.particles, position: [0, 1.15, 0]}
  Glow: {class: PointLight, position: [0, 1.9, 0], color: "#ff9040", intensity: 5, range: 9}
