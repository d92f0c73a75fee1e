# It has the id of the game's own material, so it replaces that.
emissive: "#ff40c0"
emissiveStrength: 6
