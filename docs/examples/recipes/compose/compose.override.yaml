services:
  api:
    restart: !reset null
    environment:
      LOG: debug
    ports:
      - "9229:9229" # the debugger
