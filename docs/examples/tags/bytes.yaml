cache: !bytes 64Mi
