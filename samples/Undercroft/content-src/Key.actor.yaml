components:
  Reach: {class: SphereCollider, radius: 0.6, profile: Trigger}
  Mesh: {class: MeshRenderer, mesh: ./Art/Kit.glb#Key}
  Spin: {class: RotatingMovement, updatedComponent: Mesh, rate: [0, 120, 0]}
  Chime: {class: SoundSource, sound: ./Art/Chime.wav, positional: false}
  Events:
    class: EventReactions
    onOverlapBegan:
      - if: $actor.Hero.health
        above: 0
        then:
          - {call: $actor.Hero.AddKeys, count: 1}
          - {call: Reach.SetEnabled, enabled: false}
          - {call: Mesh.SetEnabled, enabled: false}
          - {call: Chime.Play}
          - {wait: 1}
          - {call: Destroy}
