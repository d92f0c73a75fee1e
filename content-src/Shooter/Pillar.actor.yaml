components:
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Pillar}
  Body: {class: BoxCollider, size: [1.4, 4.6, 1.4], position: [0, 2.3, 0]}
