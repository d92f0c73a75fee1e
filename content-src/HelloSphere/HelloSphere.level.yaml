gameMode: ./Rules.actor
actors:
  Shrine: {extends: ./Shrine.actor}
  Sphere:
    extends: ./BurningSphere.actor
    position: [0, 1.5, 0]
    components:
      Reach: {class: SphereCollider, radius: 2.2, profile: Trigger}
      Label: {class: TextRenderer, text: ./Text.strings#hello, position: [0, 1.1, 0], fontSize: 0.42, faceCamera: true}
      Chime: {class: SoundSource, sound: ../Shared/Chime.wav}
      Greeter: {class: Greeter, label: Label, greeting: ./Text.strings#greeting, onGreeted: [{call: Chime.Play}]}
  Visitor:
    class: Pawn
    autoPossess: player
    position: [0, 1.35, 3]
    components:
      Body: {class: SphereCollider, radius: 0.15, profile: Pawn}
      Spark: {class: ParticleSystem, effect: ./Firefly.particles}
      Arm: {class: SpringArm, length: 2, socketOffset: [0, 0.55, 0], useControlRotation: true, lagSpeed: 12}
      Eye: {class: Camera, attach: Arm, socket: End, fieldOfView: 50}
      Movement: {class: FloatingPawnMovement, maxSpeed: 12, acceleration: 40, deceleration: 80, turningBoost: 8}
      Keys: {class: PawnControls, moveForward: MoveForward, moveRight: MoveRight, moveUp: MoveUp, turn: Turn, lookUp: LookUp}
