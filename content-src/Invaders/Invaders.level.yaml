gameMode: ./Rules.actor
actors:
  Start: {class: PlayerStart, position: [0, 0, 6]}
  Fleet:
    class: Fleet
    position: [0, 0, -10]
    speed: [[1, 5], [8, 2.2], [34, 1]]
    bomb: ./Bomb.actor
    components:
      Ranks: {class: Formation, wave: ./First.wave, spacing: [1.9, 2.1]}
  Shields:
    position: [0, 0, 2.4]
    components:
      Bricks: {class: Formation, wave: ./Shields.wave, spacing: [0.5, 0.5]}
  Deck: {components: {Mesh: {class: MeshRenderer, mesh: ./Deck.glb}}}
  Space: {extends: ../Shared/Space.actor, components: {Planet: {position: [60, -26, -82]}}}
  View:
    position: [0, 11, 15.8]
    rotation: [-35, 0, 0]
    components: {Eye: {class: Camera, fieldOfView: 46}}
