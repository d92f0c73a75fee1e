emitters:
  - name: Streaks
    material: ../Shared/Glow.material
    facing: velocity
    stretch: 0.09
    modules:
      - {class: SpawnRate, rate: 400}
      - {class: Lifetime, seconds: {min: 2, max: 4}}
      - {class: ConeShape, radius: {min: 4, max: 8.5}, rim: true, speed: {min: -0.2, max: 0.5}, angle: 0}
      - {class: InitialSize, size: {min: 0.04, max: 0.11}}
      - {class: Vortex, strength: 9, pull: 12}
      - {class: Drag, drag: 1.6}
      - {class: Attractor, strength: 1, killRadius: 2}
      - {class: ColorOverLife, colors: ["#6040ff00", "#a050ff", "#ff7050", "#ffd080"]}
