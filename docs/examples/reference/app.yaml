.shared: !ignore
  labels: &labels [shop, eu]
api: !merge
  - !reference services/base.yaml
  - { replicas: 3 }
port: !reference { path: services/base.yaml, anchor: port }
networks: !reference-all "networks/*.yaml"
labels: !flatten [*labels, public]
