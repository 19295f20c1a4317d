get:
  responses:
    "200":
      description: The newest order
      content:
        application/json:
          schema:
            $ref: ../schemas/Order.yaml
