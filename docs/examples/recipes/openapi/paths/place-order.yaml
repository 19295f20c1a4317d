/orders:
  post: {summary: Place an order}
