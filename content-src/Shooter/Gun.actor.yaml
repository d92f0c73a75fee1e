components:
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Gun, onlyOwnerSees: true, castShadow: false}
