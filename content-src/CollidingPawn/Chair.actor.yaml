components:
  Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Chair}
  Body: {class: ConvexCollider, mesh: ./Furniture.gltf#Chair}
