components:
  Mesh: {class: MeshRenderer, mesh: ./Art/Kit.glb#Spikes}
  Points: {class: BoxCollider, size: [1.5, 0.3, 1.5], position: [0, 0.15, 0], profile: Trigger}
  Events: {class: EventReactions, onOverlapBegan: [{call: $actor.Hero.Hurt, amount: 1}]}
