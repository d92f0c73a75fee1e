font: ./Squares.ttf
values: {coins: 7}
elements:
  Box:
    class: Panel
    stack: Column
    elements:
      Coins: {class: Label, text: "AB {coins}"}
      Health: {class: Bar, value: 0.25}
      Pane: {class: Image, texture: ./Pane.png}
      Close: {class: Button, text: C, openLevel: ./Main.level}
