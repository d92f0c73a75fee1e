tags: [crate]
components:
  Body: {class: BoxCollider, simulatePhysics: true, mass: 20}
  Visual: {class: MeshRenderer, mesh: ./Cinder.glb, material: ./Glow.material}
  Smoke: {class: ParticleSystem, effect: ./Smoke.particles}
