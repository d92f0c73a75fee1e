components:
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Toadstool}
  Body: {class: ConvexCollider, mesh: ./Props.glb#Toadstool, restitution: 0.9}
