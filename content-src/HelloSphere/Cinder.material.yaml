baseColorTexture: ./Cinder.tga
