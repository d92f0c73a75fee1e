name: showcase
startLevel: /Game/Hub.level
window: {title: Galley}

plugins:
  - plugins/Common/Common.csproj
  - plugins/HelloSphere/HelloSphere.csproj
  - plugins/CollidingPawn/CollidingPawn.csproj
  - plugins/CoinCollector/CoinCollector.csproj
  - plugins/Invaders/Invaders.csproj
  - plugins/BlackHole/BlackHole.csproj
  - plugins/Shooter/Shooter.csproj
importers:
  - plugins/InvadersImporter/InvadersImporter.csproj

input:
  actions:
    Jump: [Space, GamepadA]
    Fire: [MouseLeft, GamepadRightTrigger]
    Shoot: [Space, MouseLeft, GamepadA]
    Count: [Tab, GamepadX]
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
