extends: ../Shared/Rules.actor
class: CoinRules
defaultPawn: ./Ball.actor
components:
  Hud: {layout: ./Hud.widget}
