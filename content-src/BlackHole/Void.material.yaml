baseColor: "#000000"
unlit: true
