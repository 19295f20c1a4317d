!deep-merge
- !include base.yaml
- !use {file: !format "envs/${stage}.yaml"}
- !optional local.yaml
