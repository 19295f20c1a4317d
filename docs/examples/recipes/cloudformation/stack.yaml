Resources: !deep-merge
  - !reference-all "resources/*.yaml"
Outputs:
  Bucket: {Value: !Ref Logs}
