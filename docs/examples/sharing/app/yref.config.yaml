mounts:
  /shared: node_modules/shop-templates
targets:
  app: {entry: app.yaml}
