db: !reference db.yaml
version: '1.9'
