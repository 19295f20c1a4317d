url: https://prod.example.com
replicas: 6
