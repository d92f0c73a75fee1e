components:
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Tree}
  Trunk: {class: CapsuleCollider, radius: 0.3, height: 3, position: [0, 1, 0]}
