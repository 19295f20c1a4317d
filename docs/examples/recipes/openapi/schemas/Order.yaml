type: object
properties:
  id:
    type: integer
    maximum: 9223372036854775807 # a signed 64-bit column
