name: keepsake
startLevel: /Game/Main.level
plugins: [plugins/Keeper/Keeper.csproj]
input:
  actions: {Drop: [Space]}
collision:
  profiles:
    Ghost: {channel: Pawn, default: overlap}
config:
  Dropper: {limit: 2}
import:
  - {match: Pane.png, compression: none, mips: false, filter: nearest}
