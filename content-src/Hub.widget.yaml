elements:
  Menu:
    class: Panel
    anchor: Left
    offset: [64, 0]
    stack: Column
    padding: [36, 28]
    gap: 9
    cornerRadius: 22
    background: "#10122cd0"
    elements:
      Title: {class: Label, text: Galley, fontSize: 76, color: "#ffc466"}
      Tagline: {class: Label, text: Six small games in YAML and C#, fontSize: 19, color: "#c8c8ec", size: [0, 40]}
      HelloSphere: &button
        class: Button
        text: Hello Sphere
        openLevel: ./HelloSphere/HelloSphere.level
        size: [320, 0]
        background: "#34366490"
        focusBackground: "#e0661e"
        sound: ./Shared/Chime.wav
      CollidingPawn: {<<: *button, text: Colliding Pawn, openLevel: ./CollidingPawn/CollidingPawn.level}
      CoinCollector: {<<: *button, text: Coin Collector, openLevel: ./CoinCollector/CoinCollector.level}
      Shooter: {<<: *button, text: Shooter, openLevel: ./Shooter/Shooter.level}
      Invaders: {<<: *button, text: Invaders, openLevel: ./Invaders/Invaders.level}
      BlackHole: {<<: *button, text: Black Hole, openLevel: ./BlackHole/BlackHole.level}
      Quit: {<<: *button, text: Quit, openLevel: null}
  Help:
    class: Panel
    anchor: BottomRight
    offset: [24, 18]
    padding: [20, 8]
    background: "#10122cc0"
    elements:
      Keys: {class: Label, fontSize: 18, text: "↑ ↓: choose   •   Enter: play   •   Esc: come back here"}
