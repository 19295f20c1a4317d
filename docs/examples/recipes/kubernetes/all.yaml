!strategic-merge
resources: !reference-all "base/*.yaml"
patches: !reference-all "prod/*.yaml"
