gameMode: ./Rules.actor
actors:
  Dark:
    components:
      Sky: {class: Sky, zenith: "#30385c", horizon: "#14121e", ground: "#08070c", clouds: 0, showSun: false, ambient: 1.2}
      Moon: {class: DirectionalLight, rotation: [-62, 30, 0], color: "#8098e0", intensity: 0.35, shadowDistance: 30}
  Map: {position: [0, 0, -1], components: {Map: {class: LevelMap, size: [16, 16], resolution: 160, ceiling: 2}}}
  Hall: {components: {Room: {class: Room, width: 7, depth: 5, doorways: [3]}}}
  Landing:
    position: [0, 0, -6]
    components:
      Floor: {class: MeshRenderer, mesh: ./Art/Kit.glb#Floor}
      Ground: {class: BoxCollider, size: [2, 1, 2], position: [0, -0.5, 0]}
      Exit: {class: BoxCollider, size: [2, 2, 0.5], position: [0, 1, -0.4], profile: Trigger}
      Events: {class: EventReactions, onOverlapBegan: [{call: $actor.Hero.Escape}]}
  Pillars:
    components:
      Row: {class: SplineRepeater, points: [[-8, 0, -2], [8, 0, -2]], spacing: 4, mesh: ./Art/Kit.glb#Pillar, solid: true}
  Start: {class: PlayerStart, position: [0, 0.85, 2]}
  Gate: {extends: ./Gate.actor, position: [0, 0, -5]}
  Key: {extends: ./Key.actor, position: [6, 0.9, 2]}
  Spikes1: {extends: ./Spikes.actor, position: [4, 0, 2]}
  Spikes2: {extends: ./Spikes.actor, position: [4, 0, 4]}
  Spikes3: {extends: ./Spikes.actor, position: [6, 0, 0]}
  Brazier1: {extends: ./Brazier.actor, position: [-1.9, 0, -4]}
  Brazier2: {extends: ./Brazier.actor, position: [1.9, 0, -4]}
  Brazier3: {extends: ./Brazier.actor, position: [-6, 0, 1]}
  Brazier4: {extends: ./Brazier.actor, position: [6.1, 0, 4]}
  Barrel1: {extends: ./Barrel.actor, position: [-5.8, 0.5, 3.8]}
  Barrel2: {extends: ./Barrel.actor, position: [-4.9, 0.5, 4]}
  Barrel3: {extends: ./Barrel.actor, position: [4.6, 0.5, -4]}
