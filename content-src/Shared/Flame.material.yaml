baseColorTexture: ./Flame.tga
blend: additive
emissive: "#ffffff"
emissiveStrength: 0.5
