name: api
database: !reference ../db/postgress.yaml
