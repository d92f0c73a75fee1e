tags: [gem]
components:
  Reach: {class: SphereCollider, radius: 0.6, profile: Trigger}
  Mesh: {class: MeshRenderer, mesh: /Engine/Cube, material: ./Gem.material, rotation: [35, 0, 45], scale: [0.5, 0.5, 0.5]}
  Spin: {class: RotatingMovement, rate: [0, 120, 0]}
  Gem: {class: GemPickup}
