!deep-merge
- !reference base.yaml
- db: { port: 6432 }
