targets:
  prod: {entry: prod.yaml}
  dev: {entry: dev.yaml}
