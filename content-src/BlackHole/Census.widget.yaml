values: {count: 0}
elements:
  Card:
    class: Panel
    anchor: TopRight
    offset: [24, 24]
    background: "#10122cc0"
    elements:
      Count: {class: Label, fontSize: 28, text: "Objects: {count}"}
