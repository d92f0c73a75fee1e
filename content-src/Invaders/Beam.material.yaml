emissive: "#50e8ff"
emissiveStrength: 5
