extends: ./Jelly.actor
points: 30
components:
  Mesh: {mesh: ./Fleet.glb#Moth}
  Burst: {tint: "#ff4f9a"}
