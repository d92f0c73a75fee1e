extends: ../Shared/Hud.widget
values: {enemies: 0}
elements:
  Status:
    elements:
      Title: {text: Shooter}
      Goal: {text: "Robots left: {enemies}"}
      Health: {class: Bar, anchor: Left, size: [200, 12]}
  Help: {elements: {Keys: {text: "WASD: walk   •   Space: jump   •   Click: fire, at the upper mark   •   Esc: menu"}}}
  Crosshair: {class: Image, anchor: Center, size: [32, 32], texture: ./Crosshair.tga}
  # Where a shot goes, since it leaves 10° above the view.
  Mark: {class: Image, anchor: Center, offset: [0, -80], size: [18, 18], texture: ./Crosshair.tga, tint: "#60f0ff"}
