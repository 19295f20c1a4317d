default_config:
homeassistant:
  name: Home
  latitude: !secret latitude
light: !include rooms/hall.yaml
