host: db.internal
port: 5432 # the pooler listens on 6432
