host: !format "api.${domain}"
