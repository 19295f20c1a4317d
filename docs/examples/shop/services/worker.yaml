<<: !include ../defaults/service.yaml
name: worker
