timeouts: &timeouts
  connect: 5s
  read: 30s
