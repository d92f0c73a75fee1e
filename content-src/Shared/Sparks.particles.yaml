# White, for a tint to colour.
emitters:
  - name: Sparks
    material: ./Glow.material
    loops: 1
    duration: 0.1
    facing: velocity
    modules:
      - {class: SpawnBurst, count: 28}
      - {class: Lifetime, seconds: {min: 0.25, max: 0.6}}
      - {class: SphereShape, radius: 0.15, speed: {min: 3, max: 8}}
      - {class: InitialSize, size: {min: 0.06, max: 0.14}}
      - {class: Drag, drag: 4}
      - {class: ColorOverLife}
  - name: Flash
    material: ./Glint.material
    loops: 1
    duration: 0.1
    modules:
      - {class: SpawnBurst, count: 1}
      - {class: Lifetime, seconds: 0.3}
      - {class: InitialSize, size: 2.6}
      - {class: SizeOverLife}
