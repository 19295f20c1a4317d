!deep-merge
- !reference ../base.yaml
- replicas: 6
