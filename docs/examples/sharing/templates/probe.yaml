path: /health
