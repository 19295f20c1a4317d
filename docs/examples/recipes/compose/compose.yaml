services:
  api:
    image: shop/api:${TAG:-latest}
    restart: always
    environment:
      - LOG=warn
      - PORT=8080
    ports:
      - "8080:8080"
