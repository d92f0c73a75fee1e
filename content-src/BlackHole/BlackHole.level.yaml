gameMode: ./Rules.actor
actors:
  Hole:
    class: Hole
    path: Path
    onThrown: [{call: Whoosh.Play}, {wait: 2}, {call: Feeder.DropBatch}]
    components:
      Reach: {class: BoxCollider, size: [14, 2, 14], profile: Trigger}
      Path: {class: Spline, closed: true, points: [[6.5, 1, 0], [0, 1, 6.5], [-6.5, 1, 0], [0, 1, -6.5]]}
      Feeder:
        class: Feeder
        position: [0, 7, 0]
        batch: [./Cylinder.actor, ./Cube.actor, ./Cylinder.actor, ./Cube.actor, ./Cylinder.actor]
      Void: {class: MeshRenderer, mesh: /Engine/Sphere, material: ./Void.material, scale: [4, 4, 4], castShadow: false}
      Disc: {class: MeshRenderer, mesh: /Engine/Plane, material: ./Spiral.material, scale: [19, 1, 19]}
      Swirl: {class: RotatingMovement, updatedComponent: Disc, rate: [0, 50, 0]}
      Vortex: {class: ParticleSystem, effect: ./Vortex.particles}
      Light: {class: PointLight, color: "#ff9060", intensity: 30, range: 20}
      Hum: {class: SoundSource, sound: ./Hum.wav, autoPlay: true, loop: true, positional: false, volume: 0.4}
      Whoosh: {class: SoundSource, sound: ./Throw.wav, positional: false}
  Ring:
    position: [0, -1.4, 0]
    components:
      Mesh: {class: MeshRenderer, mesh: ./Ring.glb}
      Turn: {class: RotatingMovement, rate: [0, 4, 0]}
  Space: {extends: ../Shared/Space.actor, components: {Planet: {position: [-68, -32, -95]}}}
  View:
    position: [0, 8.5, 17]
    rotation: [-28, 0, 0]
    components: {Eye: {class: Camera, fieldOfView: 48}}
