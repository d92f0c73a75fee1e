extends: ../Shared/Hud.widget
values: {coins: 0, total: 0}
elements:
  Status: {elements: {Title: {text: Coin Collector}, Goal: {text: "Coins: {coins} / {total}"}}}
  Help: {elements: {Keys: {text: "WASD: roll   •   Space: jump   •   R: restart   •   Esc: menu"}}}
