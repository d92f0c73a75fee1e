extends: ../Shared/Rules.actor
components:
  Hud: {layout: ./Hud.widget}
  Census: {class: Census, layout: ./Census.widget, toggleAction: Count}
