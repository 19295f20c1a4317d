# Shared with the reporting job.
host: db.internal
pool: 20 # half of the server's limit
