languages:
  en:
    hello: Hello World
    greeting: Hello {name}
    goal: Fly up to the sphere
    keys: "WASD: fly   •   Q, E: sink and rise   •   Mouse: look   •   Esc: menu"
  de:
    hello: Hallo Welt
    greeting: Grüß dich, {name}
    goal: Flieg zur Kugel
    keys: "WASD: fliegen   •   Q, E: sinken und steigen   •   Maus: umsehen   •   Esc: Menü"
