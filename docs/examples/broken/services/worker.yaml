name: worker
queue: orders
queue: mail
