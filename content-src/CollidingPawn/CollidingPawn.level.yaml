gameMode: ./Rules.actor
actors:
  Wisp:
    class: Wisp
    position: [0, 0.404, 0]
    onIgnited: [{call: Glow.SetEnabled, enabled: true}, {call: Crackle.Play}]
    onDoused: [{call: Glow.SetEnabled, enabled: false}, {call: Crackle.Stop}]
    components:
      Fire: {scale: [0.7, 0.7, 0.7], position: [0, 0.1, 0]}
      Glow: {class: PointLight, position: [0, 1, 0], color: "#ff9c50", intensity: 1, range: 6, enabled: false}
      Crackle: {class: SoundSource, sound: ../Shared/Fire.wav, loop: true}
  Room:
    components:
      Mesh: {class: MeshRenderer, mesh: ./Room.glb}
      Floor: {class: BoxCollider, size: [14, 1, 12], position: [0, -0.5, 0]}
      North: {class: BoxCollider, size: [14, 6, 1], position: [0, 3, -5.45]}
      South: {class: BoxCollider, size: [14, 6, 1], position: [0, 3, 5.45]}
      West: {class: BoxCollider, size: [1, 6, 12], position: [-6.45, 3, 0]}
      East: {class: BoxCollider, size: [1, 6, 12], position: [6.45, 3, 0]}
      Sun: {class: DirectionalLight, rotation: [-30, 125, 0], color: "#ffd8a0", intensity: 2, shadowDistance: 20}
      Sky: {class: Sky, zenith: "#8088c0", horizon: "#f0c0a0", ground: "#806050", ambient: 1.1}
  Table:
    position: [-2.7, 0, -2.2]
    rotation: [0, 20, 0]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Table}
      Body: {class: MeshCollider, mesh: ./Furniture.gltf#Table}
  Chair1: {extends: ./Chair.actor, position: [-2.9, 0, -1], rotation: [0, 5, 0]}
  Chair2: {extends: ./Chair.actor, position: [-2.6, 0, -3.3], rotation: [0, 195, 0]}
  Chair3: {extends: ./Chair.actor, position: [-4.2, 0, -1.7], rotation: [0, -70, 0]}
  Ramp:
    position: [2.9, 0, -1.7]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Ramp}
      Body: {class: BoxCollider, size: [1.5, 0.4, 2.53], position: [0, 0.21, -0.063], rotation: [18.4, 0, 0]}
  Stage:
    position: [3.8, 0, -3.9]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Stage}
      Body: {class: BoxCollider, size: [3.5, 0.8, 2], position: [0, 0.4, 0]}
  Shelf:
    position: [0.3, 0, -4.65]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Shelf}
      Body: {class: BoxCollider, size: [1.9, 2.1, 0.5], position: [0, 1.05, 0]}
  Plant1: {extends: ./Plant.actor, position: [-5.2, 0, -4.2]}
  Plant2: {extends: ./Plant.actor, position: [4.5, 0, -1.6]}
  Plant3: {extends: ./Plant.actor, position: [-5.2, 0, 4.2]}
  Candle1: {extends: ./Candle.actor, position: [-0.7, 0, -2.6]}
  Candle2: {extends: ./Candle.actor, position: [4, 0.8, -3.9]}
  Candle3: {extends: ./Candle.actor, position: [4.4, 0, 0.6]}
  Candle4: {extends: ./Candle.actor, position: [-3.2, 0, 0.6]}
