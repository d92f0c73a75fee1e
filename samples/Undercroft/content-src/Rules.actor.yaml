class: GameMode
defaultPawn: ./Hero.actor
components:
  Widget: {class: Widget, layout: ./Hud.widget}
  Hud: {class: Hud}
