extends: ../Shared/Hud.widget
elements:
  Status: {elements: {Title: {text: Black Hole}, Goal: {text: Feed it and stand back}}}
  Help: {elements: {Keys: {text: "Space: drop something   •   Tab: show or hide the count   •   Esc: menu"}}}
