extends: ../Shared/Rules.actor
components:
  Hud: {layout: ./Hud.widget}
  Session: {captureCursor: true}
