name: showcase
startLevel: /Game/HelloSphere/HelloSphere.level
window: {title: Galley}

plugins:
  - plugins/HelloSphere/HelloSphere.csproj

input:
  actions:
    Jump: [Space, GamepadA]
    Fire: [MouseLeft, GamepadRightTrigger]
    Use: [Space, GamepadA]
    Restart: [R, GamepadY]
    Leave: [Escape, GamepadBack]
  axes:
    MoveForward: {W: 1, S: -1, Up: 1, Down: -1, GamepadLeftY: 1}
    MoveRight: {D: 1, A: -1, Right: 1, Left: -1, GamepadLeftX: 1}
    MoveUp: {E: 1, Q: -1, GamepadRightShoulder: 1, GamepadLeftShoulder: -1}
    Turn: {MouseX: 0.15, GamepadRightX: 2.5}
    LookUp: {MouseY: 0.15, GamepadRightY: 2}

collision:
  channels: {Projectile: block}
  profiles:
    Projectile: {channel: Projectile, default: block, responses: {Pawn: overlap, Projectile: ignore, Camera: ignore, Visibility: ignore}}
  killHeight: -40
