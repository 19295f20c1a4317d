!deep-merge
- !include base.yaml
- db: { host: db.internal }
