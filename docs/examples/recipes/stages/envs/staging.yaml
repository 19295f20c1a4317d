host: staging.example.com
db: {host: db.staging}
