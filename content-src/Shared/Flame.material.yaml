baseColorTexture: ./Flame.tga
blend: alpha
emissive: "#ffffff"
emissiveStrength: 1.2
