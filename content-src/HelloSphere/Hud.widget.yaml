extends: ../Shared/Hud.widget
elements:
  Status: {elements: {Title: {text: Hello Sphere}, Goal: {text: ./Text.strings#goal}}}
  Help: {elements: {Keys: {text: ./Text.strings#keys}}}
