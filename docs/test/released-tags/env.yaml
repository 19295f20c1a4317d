user: !env SHOP_USER
port: !env { name: SHOP_PORT, default: 8080 }
