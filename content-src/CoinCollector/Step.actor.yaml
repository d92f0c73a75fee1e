components:
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Step}
  Body: {class: BoxCollider, size: [2.5, 2, 2.5], position: [0, -1, 0]}
