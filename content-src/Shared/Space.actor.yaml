components:
  Stars: {class: ParticleSystem, effect: ./Stars.particles}
  Planet: {class: MeshRenderer, mesh: ./Props.glb#Planet, castShadow: false, scale: [11, 11, 11], rotation: [0, 0, 18]}
  Sun: {class: DirectionalLight, rotation: [-50, 35, 0], color: "#e8e4ff", intensity: 1.2}
  Sky: {class: Sky, zenith: "#302c70", horizon: "#2c1650", ground: "#080820", clouds: 0, showSun: false, ambient: 3, bloom: 0.6}
