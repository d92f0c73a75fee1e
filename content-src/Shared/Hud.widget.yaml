# Each level extends this with its own words.
elements:
  Status:
    class: Panel
    offset: [24, 24]
    stack: Column
    gap: 4
    background: "#10122cc0"
    elements:
      Title: {class: Label, anchor: Left, fontSize: 18, color: "#ffc466"}
      Goal: {class: Label, anchor: Left, fontSize: 28}
  Help:
    class: Panel
    anchor: Bottom
    offset: [0, 18]
    padding: [20, 8]
    background: "#10122cc0"
    elements:
      Keys: {class: Label, fontSize: 18}
  Ending:
    class: Panel
    anchor: Center
    visible: false
    stack: Column
    padding: [56, 28]
    background: "#10122ce0"
    elements:
      Won: {class: Label, text: You win!, fontSize: 64, color: "#ffc466", visible: false}
      Lost: {class: Label, text: Game over, fontSize: 64, color: "#ff6c6c", visible: false}
      Again: {class: Label, text: "R: play again   •   Esc: menu", fontSize: 20}
