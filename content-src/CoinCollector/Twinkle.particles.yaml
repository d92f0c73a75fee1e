emitters:
  - name: Glints
    material: ../Shared/Glint.material
    modules:
      - {class: SpawnRate, rate: 8}
      - {class: SphereShape, radius: 0.85, surface: true}
      - {class: InitialSize, size: {min: 0.3, max: 0.6}}
      - {class: InitialRotation, angle: 0, spin: 40}
      - {class: SizeOverLife, scale: [[0, 0], [0.3, 1], [1, 0]]}
