baseColor: "#204060"
emissive: "#30c8ff"
emissiveStrength: 6
