on: push
jobs: !each
  for: {part: [api, web]}
  key: !format test-${part}
  do:
    runs-on: ubuntu-latest
    steps:
      - run: !format make -C ${part} test
