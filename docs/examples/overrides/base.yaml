hosts: [shop.example.com]
containers:
  - name: api
    replicas: 1
  - name: mailer
    replicas: 1
