# With no texture, a sprite is a soft disc.
blend: additive
emissive: "#ffffff"
emissiveStrength: 2
