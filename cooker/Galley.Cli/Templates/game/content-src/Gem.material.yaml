baseColor: "#ffc23a"
metallic: 1
roughness: 0.3
emissive: "#502800"
