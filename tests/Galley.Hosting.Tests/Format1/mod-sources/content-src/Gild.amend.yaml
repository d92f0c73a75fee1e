amends: /Game/Crate.actor
tags+: [gilded]
