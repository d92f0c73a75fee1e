extends: ../Shared/Rules.actor
class: ShooterRules
defaultPawn: ./Hero.actor
components:
  Hud: {layout: ./Hud.widget}
  Session: {captureCursor: true}
