local: !include-or { path: local.yaml, default: { debug: false } }
