name: shop
umask: 0027
services: !reference-all "services/*.yaml"
