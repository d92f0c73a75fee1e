emitters:
  - {name: Old, enabled: false}
  - name: Puffs
    material: ./Glow.material
    modules:
      - {class: SpawnRate, rate: 30}
      - {class: Lifetime, seconds: 10}
      - {class: Drag, drag: 2, enabled: false}
