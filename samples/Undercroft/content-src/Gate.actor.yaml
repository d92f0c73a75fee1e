components:
  Frame: {class: SceneComponent}
  Bars: {class: MeshRenderer, mesh: ./Art/Kit.glb#Bars}
  Solid: {class: BoxCollider, attach: Bars, size: [2, 2.8, 0.2], position: [0, 1.4, 0]}
  Reach: {class: BoxCollider, size: [2, 2, 3], position: [0, 1, 0], profile: Trigger}
  Grind: {class: SoundSource, sound: ./Art/Grind.wav, positional: false}
  Gate: {class: Gate, bars: Bars}
  Events:
    class: EventReactions
    onOverlapBegan:
      - if: $actor.Hero.keys
        above: 0
        then:
          - {call: $actor.Hero.AddKeys, count: -1}
          - {call: Reach.SetEnabled, enabled: false}
          - {call: Gate.Open}
          - {call: Grind.Play}
