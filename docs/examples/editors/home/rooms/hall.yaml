- platform: group
  name: Hall
  unique_id: !secret hall_id
