host: db.internal
port: 6432
