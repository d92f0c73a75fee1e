components:
  Mesh: {class: MeshRenderer, mesh: ./Furniture.gltf#Plant}
  Body: {class: CylinderCollider, radius: 0.35, height: 1.4}
