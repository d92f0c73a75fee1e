actors:
  Floor:
    position: [0, -0.5, 0]
    components:
      Ground: {class: BoxCollider, size: [24, 1, 24]}
      Mesh: {class: MeshRenderer, mesh: /Engine/Cube, scale: [24, 1, 24], tint: "#6fa36b"}
  Step:
    position: [4, 0.4, -4]
    components:
      Block: {class: BoxCollider, size: [2, 0.8, 2]}
      Mesh: {class: MeshRenderer, mesh: /Engine/Cube, scale: [2, 0.8, 2], tint: "#d9c9a3"}
  Hero: {extends: ./Hero.actor, position: [0, 1, 2]}
  Gem1: {extends: ./Gem.actor, position: [0, 1, -2]}
  Gem2: {extends: ./Gem.actor, position: [-4, 1, -3]}
  Gem3:
    extends: ./Gem.actor
    position: [4, 1.8, -4]
    components:
      Gem: {points: 5}
