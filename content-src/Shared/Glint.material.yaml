extends: ./Glow.material
baseColorTexture: ./Glint.tga
