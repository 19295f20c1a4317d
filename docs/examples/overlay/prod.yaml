!deep-merge
- !include base.yaml
- db:
    host: !env {name: DB_HOST, default: db.internal}
    debug: !remove
  hosts: !append [shop.example.com]
  containers: !merge-by {key: name, items: [{name: api, replicas: 6}, !remove {name: mailer}]}
  url: !format "postgres://${self:db.host}:${self:db.port}"
  init: !text scripts/init.sh
  worker: !use {file: templates/service.yaml, vars: {name: worker}}
- !optional local.yaml
