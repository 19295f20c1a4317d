allow: !lines networks.txt
