class: Hero
projectile: ./Projectile.actor
onFired: [{call: Zap.PlayOneShot}, {call: Moves.Play, clip: Fire, loop: false}]
components:
  Eye: {fieldOfView: 70}
  Keys: {class: PawnControls, moveForward: MoveForward, moveRight: MoveRight, turn: Turn, lookUp: LookUp, jump: Jump}
  Arms: {class: MeshRenderer, attach: Eye, mesh: ./Arms.glb, hiddenBones: [Baton], onlyOwnerSees: true, castShadow: false}
  Moves: {class: Animator, target: Arms, clip: Idle, onFinished: [{call: Play, clip: Idle, fade: 0.2}]}
  Gun: {class: ChildActor, attach: Arms, socket: Baton, archetype: ./Gun.actor}
  Body: {class: MeshRenderer, mesh: ./Robot.glb, scale: [0.69, 0.69, 0.69], tint: "#70b0ff", ownerDoesNotSee: true}
  Zap: {class: SoundSource, sound: ../Shared/Zap.wav, positional: false, volume: 0.6}
  Ouch: {class: SoundSource, sound: ../Shared/Knock.wav, positional: false}
  Health: {class: Health, points: 10, onHurt: [{call: Ouch.Play}], onKilled: [{call: Keys.SetEnabled, enabled: false}]}
