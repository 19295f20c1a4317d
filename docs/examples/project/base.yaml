url: !format "https://${stage}.${domain}"
replicas: 1
