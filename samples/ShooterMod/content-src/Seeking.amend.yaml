# Changes the game's projectile without replacing it, so other mods can change it too.
amends: /Game/Shooter/Projectile.actor
damage: 3
components:
  Seeker: {class: Seeker}
  Trail: {tint: "#ff40c0"}
  Light: {color: "#ff40c0"}
