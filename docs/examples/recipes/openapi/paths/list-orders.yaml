/orders:
  get: {summary: List the orders}
