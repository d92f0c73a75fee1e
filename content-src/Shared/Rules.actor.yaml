# Each level's game mode extends this.
class: GameMode
components:
  Hud: {class: Widget, layout: ./Hud.widget}
  Fanfare: {class: SoundSource, sound: ./Win.wav, positional: false}
  Dirge: {class: SoundSource, sound: ./Lose.wav, positional: false}
  Session:
    class: Session
    menu: /Game/Hub.level
    onWon: [{call: Hud.Show, element: Ending}, {call: Hud.Show, element: Won}, {call: Fanfare.Play}]
    onLost: [{call: Hud.Show, element: Ending}, {call: Hud.Show, element: Lost}, {call: Dirge.Play}]
