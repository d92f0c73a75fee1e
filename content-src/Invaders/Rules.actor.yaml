extends: ../Shared/Rules.actor
class: InvadersRules
defaultPawn: ./Ship.actor
components:
  Hud: {layout: ./Hud.widget}
