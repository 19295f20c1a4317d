!deep-merge
- !include base.yaml
- db:
    host: db.internal
    debug: !remove
  hosts: !append [shop.example.com]
  containers: !merge-by {key: name, items: [{name: api, replicas: 6}]}
