baseColorTexture: ./Spiral.tga
baseColor: "#000000"
emissiveTexture: ./Spiral.tga
emissive: "#ffffff"
emissiveStrength: 2
blend: additive
