emitters:
  - name: Flames
    material: ./Spark.material
    modules:
      - {class: SpawnRate, rate: 45}
      - {class: Lifetime, seconds: {min: 0.4, max: 0.8}}
      - {class: ConeShape, radius: 0.18, angle: 6, speed: {min: 0.5, max: 1.1}}
      - {class: InitialSize, size: {min: 0.4, max: 0.65}}
      - {class: Noise, strength: 1.2}
      - {class: SizeOverLife, scale: [[0, 0.8], [0.25, 1], [1, 0.2]]}
      - {class: ColorOverLife, colors: ["#ffd070", "#ff7018", "#a0200000"]}
