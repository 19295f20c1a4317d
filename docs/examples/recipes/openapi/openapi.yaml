openapi: 3.1.0
info: {title: Shop, version: "1.0"}
paths: !deep-merge
  - !reference-all "paths/*.yaml"
