baseColorTexture: ./Art/Spark.tga
blend: additive
unlit: true
