components:
  Mesh: {class: MeshRenderer, mesh: ./Shrine.glb}
  Ground: {class: CylinderCollider, radius: 11, height: 2, position: [0, -0.9, 0]}
  Horizon: {class: MeshRenderer, mesh: ../Shared/Horizon.glb, castShadow: false}
  Sun: {class: DirectionalLight, rotation: [-14, 115, 0], color: "#ffb890", intensity: 1.1, shadowDistance: 30}
  Sky: {class: Sky, zenith: "#0a1a48", horizon: "#6a64a8", ground: "#2c2850", clouds: 0.25, ambient: 1.8, fogDensity: 0.009, bloom: 0.5}
