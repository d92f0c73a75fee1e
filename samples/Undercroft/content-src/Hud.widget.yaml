elements:
  Status:
    class: Panel
    offset: [24, 24]
    stack: column
    gap: 8
    background: "#0c0a14c0"
    elements:
      Health: {class: Bar, color: "#e0484c"}
      Key: {class: Label, anchor: left, text: You have a key., fontSize: 22, color: "#f0b840", visible: false}
  Map:
    class: Panel
    anchor: topRight
    offset: [24, 24]
    padding: [6, 6]
    background: "#0c0a14c0"
    elements:
      Picture: {class: Image, anchor: topLeft, size: [150, 150]}
      Dot: {class: Panel, anchor: topLeft, size: [8, 8], padding: [0, 0], background: "#40e0d0"}
  Message: {class: SaveMessage, anchor: bottom, offset: [32, 32], stretch: horizontal}
  Won: {class: Label, anchor: center, text: The way down is open., fontSize: 56, color: "#f0b840", visible: false}
  Lost: {class: Label, anchor: center, text: The dark has you., fontSize: 56, color: "#e0484c", visible: false}
