regions: [eu, us] # asia follows

database: !reference db.yaml
