image: !format shop/${name}:${tag:-latest}
replicas: !format ${replicas}
