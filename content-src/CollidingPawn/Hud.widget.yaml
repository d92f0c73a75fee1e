extends: ../Shared/Hud.widget
values: {dark: 4}
elements:
  Status: {elements: {Title: {text: Colliding Pawn}, Goal: {text: "Candles to light: {dark}"}}}
  Help: {elements: {Keys: {text: "WASD: move   •   Mouse: turn   •   Space: fire on and off   •   Esc: menu"}}}
