!deep-merge
- settings: {level: info}
  restart-on: !checksum settings
- settings: {level: debug}
