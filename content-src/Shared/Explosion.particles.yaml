extends: ./Sparks.particles
emitters:
  - name: Shards
    mesh: /Engine/Cube
    loops: 1
    duration: 0.1
    modules:
      - {class: SpawnBurst, count: 22}
      - {class: Lifetime, seconds: {min: 0.6, max: 1.1}}
      - {class: SphereShape, radius: 0.4, speed: {min: 2, max: 5}}
      - {class: InitialSize, size: {min: 0.14, max: 0.28}}
      - {class: InitialRotation}
      - {class: Acceleration, scale: 0.4}
      - {class: SizeOverLife}
