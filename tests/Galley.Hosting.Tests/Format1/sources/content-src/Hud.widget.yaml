elements:
  Title: {class: Label, text: ./Words.strings#title}
