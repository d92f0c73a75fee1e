emitters:
  - name: Glints
    material: ../Shared/Glint.material
    modules:
      - {class: SpawnRate, rate: 60}
      - {class: Lifetime, seconds: 0.6}
      - {class: SphereShape, radius: 0.02, speed: {min: 0, max: 0.25}}
      - {class: InitialSize, size: {min: 0.08, max: 0.2}}
      - {class: InitialRotation}
      - {class: SizeOverLife}
      - {class: ColorOverLife, colors: ["#80ffff", "#2080ff00"]}
