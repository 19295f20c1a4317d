name: api
database: !include ../db/postgress.yaml
