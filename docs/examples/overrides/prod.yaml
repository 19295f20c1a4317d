!deep-merge
- !include base.yaml
- stage: prod
