components:
  Mesh: {class: MeshRenderer, mesh: ./Sphere.glb}
  Body: {class: SphereCollider, radius: 0.5}
  Fire: {class: ParticleSystem, effect: ./Fire.particles}
  Glow: {class: PointLight, position: [0, 0.9, 0], color: "#ff9040", intensity: 7, range: 9}
  Embers: {class: PointLight, position: [0, -0.55, 0.5], color: "#ff7030", intensity: 0.6, range: 3}
