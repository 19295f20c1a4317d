image: !format shop/${name}
probe: !include probe.yaml
