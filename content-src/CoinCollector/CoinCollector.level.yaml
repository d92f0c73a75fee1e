gameMode: ./Rules.actor
actors:
  Start: {class: PlayerStart, position: [0, 0.5, 3]}
  Meadow:
    components:
      Mesh: {class: MeshRenderer, mesh: ./Meadow.glb}
      Ground: {class: CylinderCollider, radius: 9.9, height: 2, position: [0, -1, 0]}
      Sun: {class: DirectionalLight, rotation: [-48, 50, 0], color: "#fff0d0", intensity: 1.1, shadowDistance: 35}
      Sky: {class: Sky, zenith: "#4c90e8", horizon: "#b8e0ff", ground: "#58a8f0"}

  Coin1: {extends: ./Coin.actor, position: [0, 0.7, 0]}
  Coin2: {extends: ./Coin.actor, position: [0, 0.7, -4.5]}
  Coin3: {extends: ./Coin.actor, position: [0, 0.7, -6.5]}
  Coin4: {extends: ./Coin.actor, position: [-2.5, 0.7, 0]}
  Coin5: {extends: ./Coin.actor, position: [-4.5, 0.7, 0]}
  Coin6: {extends: ./Coin.actor, position: [-6.5, 0.7, 0]}
  Coin7: {extends: ./Coin.actor, position: [2.5, 0.7, 0]}
  Coin8: {extends: ./Coin.actor, position: [4.5, 0.7, 0]}
  Coin9: {extends: ./Coin.actor, position: [0, 0.7, 7.5]}
  BigCoin1: {extends: ./BigCoin.actor, position: [0, 0.9, -2.5]}
  BigCoin2: {extends: ./BigCoin.actor, position: [6, 2.5, -4.5]}
  BigCoin3: {extends: ./BigCoin.actor, position: [8.5, 0.9, 0]}

  Step1: {extends: ./Step.actor, position: [3.5, 0.8, -3.5]}
  Step2: {extends: ./Step.actor, position: [6, 1.6, -4.5]}
  Toadstool1: {extends: ./Toadstool.actor, position: [-3, 0, -3]}
  Toadstool2: {extends: ./Toadstool.actor, position: [-4.2, 0, -2.1], scale: [0.6, 0.6, 0.6]}
  Toadstool3: {extends: ./Toadstool.actor, position: [6, 0, 2.6]}
  Crate1: {extends: ../Shared/Crate.actor, position: [-3, 0.5, 2.4], rotation: [0, 15, 0]}
  Crate2: {extends: ../Shared/Crate.actor, position: [-4.2, 0.5, 2.6]}
  Crate3: {extends: ../Shared/Crate.actor, position: [-3.6, 1.5, 2.5], rotation: [0, -20, 0]}
  Tree1: {extends: ./Tree.actor, position: [-7.5, 0, -3]}
  Tree2: {extends: ./Tree.actor, position: [3, 0, -8]}
  Tree3: {extends: ./Tree.actor, position: [4.5, 0, 7]}
  Pine1: {extends: ./Tree.actor, position: [-5.6, 0, -5.8], components: {Mesh: {mesh: ./Props.glb#Pine}}}
  Pine2: {extends: ./Tree.actor, position: [-7.4, 0, 4], components: {Mesh: {mesh: ./Props.glb#Pine}}}
  Blossom1: {extends: ./Tree.actor, position: [-2.8, 0, -7.6], components: {Mesh: {mesh: ./Props.glb#Blossom}}}
  Blossom2: {extends: ./Tree.actor, position: [8.8, 0, -2.6], components: {Mesh: {mesh: ./Props.glb#Blossom}}}
