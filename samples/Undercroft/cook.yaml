name: undercroft
window: {title: Undercroft}
plugins: [plugins/Undercroft/Undercroft.csproj]

input:
  actions:
    Jump: [Space, GamepadA]
    Save: [F5]
    Load: [F9]
    LoadPrevious: [F8]
  axes:
    MoveNorth: {W: 1, S: -1, Up: 1, Down: -1, GamepadLeftY: 1}
    MoveEast: {D: 1, A: -1, Right: 1, Left: -1, GamepadLeftX: 1}
