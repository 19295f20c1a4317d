image: !format "shop/${name}"
replicas: 2
