extends: ./Jelly.actor
points: 20
components:
  Mesh: {mesh: ./Fleet.glb#Beetle}
  Burst: {tint: "#ffb030"}
