class: Ball
force: 26
jumpImpulse: 12
onJump: [{call: Hop}, {call: Boing.Play}]
components:
  Body: {radius: 0.5, mass: 2, friction: 1, linearDamping: 0.5, angularDamping: 3}
  Mesh: {mesh: ./Props.glb#Ball}
  Arm: {probeRadius: 0, lagSpeed: 8}
  Camera: {fieldOfView: 52}
  Boing: {class: SoundSource, sound: ./Hop.wav, positional: false}
