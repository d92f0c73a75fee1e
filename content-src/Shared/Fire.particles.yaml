# Flames round a ball half a metre in radius.
emitters:
  - name: Flames
    material: ./Flame.material
    modules:
      - {class: SpawnRate, rate: 150}
      - {class: Lifetime, seconds: {min: 0.55, max: 0.9}}
      - {class: PointShape, offset: [0, 0.2, 0]}
      - {class: ConeShape, radius: 0.36, angle: 4, speed: {min: 0.2, max: 0.6}}
      - {class: InitialSize, size: {min: 0.4, max: 0.7}}
      - {class: InitialRotation, angle: {min: -15, max: 15}, spin: {min: -20, max: 20}}
      - {class: Acceleration, acceleration: [0, 1.6, 0]}
      - {class: Attractor, position: [0, 1.2, 0], strength: 1}
      - {class: Noise, strength: 1.5}
      - {class: Drag, drag: 2, enabled: false}
      - {class: SizeOverLife, scale: [[0, 0.7], [0.3, 1], [1, 0.3]]}
      - {class: ColorOverLife, colors: ["#ffe89000", "#ffb83cd0", "#f06014b0", "#90200800"], times: [0, 0.15, 0.55, 1]}
  - name: Sparks
    material: ./Glow.material
    facing: velocity
    modules:
      - {class: SpawnRate, rate: 26}
      - {class: Lifetime, seconds: {min: 1, max: 2.2}}
      - {class: ConeShape, radius: 0.45, angle: 35, speed: {min: 0.6, max: 1.5}}
      - {class: InitialSize, size: {min: 0.02, max: 0.045}}
      - {class: Noise, strength: 3}
      - {class: ColorOverLife, colors: ["#ffd080", "#ff7020", "#ff300000"]}
