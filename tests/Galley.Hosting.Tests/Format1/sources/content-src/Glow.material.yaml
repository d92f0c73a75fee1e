baseColor: "#ff8030"
baseColorTexture: ./Cinder.tga
blend: additive
