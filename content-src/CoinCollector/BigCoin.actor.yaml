extends: ./Coin.actor
onCollected: [{call: Spin.SetRate, rate: [0, 1500, 0]}, {call: Chime.PlayOneShot}, {wait: 0.5}, {call: Destroy}]
components:
  Mesh: {scale: [1.5, 1.5, 1.5]}
  Chime: {class: SoundSource, sound: ../Shared/Chime.wav, positional: false}
  Twinkle: {class: ParticleSystem, effect: ./Twinkle.particles}
