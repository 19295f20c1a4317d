!deep-merge
rules:
  hosts: union
  "**.env": {by: name}
layers:
  - hosts: [a, b]
    api: {env: [{name: LOG, value: warn}, {name: PORT, value: "80"}]}
  - hosts: [b, c]
    api: {env: [{name: LOG, value: debug}]}
