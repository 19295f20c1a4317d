# Runs on every push to main, and on every pull request.
name: CI

on:
  push:
    branches: [main]
  pull_request:

jobs:
  test:
    <<: !include runner.yaml
    timeout-minutes: 30 # the browser tests are slow

    steps: !flatten
      - !include setup.yaml

      # One shard is enough for now.
      - run: >-
          npm test --
          --coverage --reporter=github-actions
