host: db.internal
pool: 5
