name: __Title__
startLevel: /Game/Main.level
plugins:
  - plugins/Gameplay/Gameplay.csproj
input:
  actions:
    Jump: [Space, GamepadA]
  axes:
    MoveForward: {W: 1, S: -1, Up: 1, Down: -1}
    MoveRight: {D: 1, A: -1, Right: 1, Left: -1}
