db: !first-of [local.yaml, defaults.yaml]
