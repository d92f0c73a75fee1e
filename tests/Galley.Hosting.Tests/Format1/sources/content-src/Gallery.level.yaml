gameMode:
  defaultPawn: {class: Character, components: {Eye: {class: Camera, fieldOfView: 70}}}
  components:
    Menu: {class: Widget, layout: ./Menu.widget, onClicked: {Close: [{call: Hide}]}}
actors:
  Start: {class: PlayerStart, position: [0, 1, 5], rotation: [0, 90, 0]}
  Floor: {position: [0, -0.5, 0], components: {Ground: {class: BoxCollider, size: [40, 1, 40]}}}
  Barrel:
    position: [8, 0, 0]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Kit.gltf}
      Lamp: {class: SpotLight, attach: Mesh, socket: Muzzle, color: [1, 0.5, 0]}
      Load: {class: ChildActor, position: [0, 4, 0], archetype: {extends: ./Heavy.actor, components: {Body: {simulatePhysics: false}}}}
  Pebble: {position: [-8, 3, 0], components: {Shape: {class: ConvexCollider, mesh: ./Cinder.glb, simulatePhysics: true}}}
  Puppet:
    components:
      Mesh: {class: MeshRenderer, mesh: ./Rig.gltf}
      Moves: {class: Animator, clipAsset: ./Rig.gltf#Slide, loop: false}
  Eye: {class: AIController, focus: Barrel}
