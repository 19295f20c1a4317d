name: shop
umask: 0027
services: !include_dir_list services
