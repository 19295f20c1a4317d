firewall:
  allow: file:networks.txt
