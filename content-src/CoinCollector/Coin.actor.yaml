# It keeps the reaction that C# gives a coin, and goes at once.
class: Coin
components:
  Reach: {class: SphereCollider, radius: 0.5, profile: Trigger}
  Mesh: {class: MeshRenderer, mesh: ./Props.glb#Coin}
  Spin: {class: RotatingMovement, updatedComponent: Mesh, rate: [0, 180, 0]}
  Burst: {class: Burst, effect: ../Shared/Sparks.particles, tint: "#ffd040", sound: ./Coin.wav}
