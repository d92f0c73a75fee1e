emitters:
  - name: Stars
    material: ./Glow.material
    loops: 1
    modules:
      - {class: SpawnBurst, count: 2500}
      - {class: Lifetime, seconds: 1000000}
      - {class: SphereShape, radius: 150, surface: true}
      - {class: InitialSize, size: {min: 0.25, max: 0.8}}
      - {class: InitialColor, color: "#90b0ff", to: "#ffd8c0"}
