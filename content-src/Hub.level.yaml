actors:
  Shrine: {extends: ./HelloSphere/Shrine.actor}
  Sphere: {extends: ./HelloSphere/BurningSphere.actor, position: [0, 1.5, 0]}
  Orbit:
    components:
      Pivot: {class: SceneComponent}
      Turn: {class: RotatingMovement, rate: [0, 3, 0]}
      Eye: {class: Camera, position: [-0.9, 1.75, 3.9], fieldOfView: 46}
  Menu:
    components:
      Menu: {class: MainMenu, layout: ./Hub.widget, onClicked: {Quit: [{call: Quit}]}}
