actors:
  Floor: {position: [0, -0.5, 0], components: {Ground: {class: BoxCollider, size: [40, 1, 40]}}}
  Rock: {position: [-9, 0, 0], components: {Shape: {class: MeshCollider, mesh: ./Cinder.glb, profile: Ghost}}}
  Crate: {extends: ./Crate.actor, position: [-3, 2, 0]}
  Keeper:
    position: [0, 3, 0]
    components:
      Arms: {class: MeshRenderer, mesh: ./Arms.glb}
      Moves: {class: Animator, clip: Idle}
      Knock: {class: SoundSource, sound: ./Knock.wav, autoPlay: false, loop: true}
      Hud: {class: Widget, layout: ./Hud.widget}
      Dropper: {class: Dropper, drop: ./Heavy.actor, rules: ./Hard.data, onDrop: [{wait: 0.5}, {call: Knock.Play}]}
