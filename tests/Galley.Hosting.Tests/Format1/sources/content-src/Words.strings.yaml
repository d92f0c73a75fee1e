languages:
  en: {title: Keepsake}
  de: {title: Andenken}
