on: push
jobs:
  test-api:
    runs-on: ubuntu-latest
    steps:
      - run: make -C api test
  test-web:
    runs-on: ubuntu-latest
    steps:
      - run: make -C web test
