!deep-merge
- !include ../base.yaml
- replicas: 6
