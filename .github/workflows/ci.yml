# Other projects' suites (yaml-test-suite, yaml-reference-specs and the rest) are not in this
# repository, so this workflow skips them. docs/contributing.md says how to run them.
name: CI

on:
  push:
    branches: [main]
  pull_request:

permissions:
  contents: read

jobs:
  ci:
    strategy:
      fail-fast: false
      matrix:
        os: [ubuntu-latest]
        node: [20, 22, 24]
        include:
          - { os: windows-latest, node: 24 }
          - { os: macos-latest, node: 24 }
    runs-on: ${{ matrix.os }}
    timeout-minutes: 20
    steps:
      - uses: actions/checkout@v7
        with:
          # The package check installs from this clone, which a shallow one cannot serve.
          fetch-depth: 0
      - uses: actions/setup-node@v7
        with:
          node-version: ${{ matrix.node }}
          cache: npm
      - name: All checks, without the outside suites
        if: runner.os == 'Linux'
        run: bash .ci/run
      # Lint, types and docs do not depend on the system.
      - name: The tests, without the outside suites
        if: runner.os != 'Linux'
        shell: bash
        run: npm ci && npm test
