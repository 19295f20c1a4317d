db: !include db.yaml
version: '1.9'
