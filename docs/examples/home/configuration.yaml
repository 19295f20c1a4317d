http:
  api_password: !secret http_password
  server_port: !env_var HTTP_PORT 8123
automation: !include_dir_merge_list automations
