class: Character
autoPossess: player
components:
  Mesh: {class: MeshRenderer, mesh: /Engine/Capsule, scale: [0.8, 0.9, 0.8], tint: "#4a7fe0"}
  Keys: {class: PawnControls, moveForward: MoveForward, moveRight: MoveRight, jump: Jump}
  Arm: {class: SpringArm, length: 9, rotation: [-28, 0, 0], absoluteRotation: true, lagSpeed: 6}
  Eye: {class: Camera, attach: Arm, socket: End}
  Label: {class: TextRenderer, text: "WASD walks, Space jumps", position: [0, 1.4, 0], faceCamera: true}
  Wallet: {class: GemWallet, label: Label}
