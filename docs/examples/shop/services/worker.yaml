<<: !xref "defaults.yaml#service"
name: worker
