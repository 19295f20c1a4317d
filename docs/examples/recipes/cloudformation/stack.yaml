Resources: !deep-merge
  - !include_dir_list resources
Outputs:
  Bucket: {Value: !Ref Logs}
