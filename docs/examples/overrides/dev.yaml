!deep-merge
- !include base.yaml
- stage: dev
