emitters:
  - name: Plume
    material: ../Shared/Glow.material
    modules:
      - {class: SpawnRate, rate: 120}
      - {class: Lifetime, seconds: 0.25}
      - {class: ConeShape, radius: 0.08, angle: 6, direction: [0, 0, 1], speed: 5}
      - {class: InitialSize, size: 0.45}
      - {class: SizeOverLife}
      - {class: ColorOverLife, colors: ["#ffd080", "#ff502000"]}
