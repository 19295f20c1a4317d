db: !include "db.yaml"
