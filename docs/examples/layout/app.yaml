regions: [eu, us] # asia follows

database: !include db.yaml
