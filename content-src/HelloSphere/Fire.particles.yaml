extends: ../Shared/Fire.particles
emitters:
  # The cook strips this emitter, so neither Cinder.glb nor Cinder.tga ships.
  - name: Cinders
    enabled: false
    mesh: ./Cinder.glb
    material: ./Cinder.material
    modules:
      - {class: SpawnRate, rate: 6}
      - {class: InitialSize, size: 0.08}
      - {class: InitialVelocity, speed: 4, spread: 30}
      - {class: Acceleration}
