emissive: "#ff4060"
emissiveStrength: 6
