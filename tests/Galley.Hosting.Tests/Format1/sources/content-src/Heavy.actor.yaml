extends: ./Crate.actor
tags+: [heavy]
remove: [Smoke]
components:
  Body: {mass: 200}
