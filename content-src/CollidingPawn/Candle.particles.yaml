emitters:
  - name: Flame
    material: ../Shared/Flame.material
    modules:
      - {class: SpawnRate, rate: 30}
      - {class: Lifetime, seconds: 0.4}
      - {class: ConeShape, radius: 0.02, angle: 8, speed: 0.4}
      - {class: InitialSize, size: 0.28}
      - {class: SizeOverLife, scale: [[0, 1], [1, 0.4]]}
      - {class: ColorOverLife, colors: ["#fff0b0", "#ffb030", "#f0501000"]}
