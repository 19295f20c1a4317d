url: !format "https://${self:host}"
replicas: 1
db: {host: localhost, pool: 5}
