client:
  <<: !xref "lib/http.yaml#timeouts"
  read: 90s
