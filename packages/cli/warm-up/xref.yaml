one: !xref part.yaml
