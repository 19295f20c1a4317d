!deep-merge
- !reference base.yaml
- !reference {path: !format "envs/${stage}.yaml"}
- !optional local.yaml
