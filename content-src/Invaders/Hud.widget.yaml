extends: ../Shared/Hud.widget
values: {score: 0, lives: 0}
elements:
  Status:
    elements:
      Title: {text: Invaders}
      Goal: {text: "Score: {score}"}
      Lives: {class: Label, anchor: Left, fontSize: 20, text: "Lives: {lives}"}
  Help: {elements: {Keys: {text: "A, D: move   •   Space: fire   •   R: restart   •   Esc: menu"}}}
