actors:
  Shrine: {extends: ./Shrine.actor}
  Sphere:
    extends: ./BurningSphere.actor
    position: [0, 1.5, 0]
    components:
      Reach: {class: SphereCollider, radius: 2.2, profile: Trigger}
      Label: {class: TextRenderer, text: Hello World, position: [0, 1.1, 0], size: 0.42, faceCamera: true}
      Greeter: {class: Greeter, label: Label}
  Visitor:
    class: Pawn
    autoPossess: player
    position: [0, 1.8, 4.6]
    components:
      Body: {class: SphereCollider, radius: 0.35, profile: Pawn}
      Eye: {class: Camera, fieldOfView: 50, useControlRotation: true}
      Movement: {class: FloatingPawnMovement, maxSpeed: 12, acceleration: 40, deceleration: 80, turningBoost: 8}
      Keys: {class: PawnControls, moveForward: MoveForward, moveRight: MoveRight, moveUp: MoveUp, turn: Turn, lookUp: LookUp}
