extends: ./Laser.actor
targets: [ship, shield]
velocity: [0, 0, 7]
lifeSpan: 3
components:
  Mesh: {material: ./Bomb.material, scale: [0.3, 0.3, 0.7]}
  Light: {color: "#ff4060"}
  Zap: {pitch: 0.5, volume: 0.3}
