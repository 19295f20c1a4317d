run: !format
  open: <<
  close: ">>"
  text: |
    docker push shop/<< name >>:${TAG:-latest}
