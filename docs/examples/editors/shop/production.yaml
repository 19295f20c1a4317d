!deep-merge
- !include base.yaml
- database:
    host: db.shop.example
  replicas: 6
