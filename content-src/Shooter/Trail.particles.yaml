emitters:
  - name: Trail
    material: ../Shared/Glow.material
    modules:
      - {class: SpawnRate, rate: 240}
      - {class: Lifetime, seconds: 0.25}
      - {class: SphereShape, radius: 0.06, speed: 0.5}
      - {class: InitialSize, size: 0.12}
      - {class: SizeOverLife}
