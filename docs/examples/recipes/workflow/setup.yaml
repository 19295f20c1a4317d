# Every job starts with the code and its packages.
- uses: actions/checkout@11bd71901bbe5b1630ceea73d27597364c9af683 # v4.2.2
- uses: actions/setup-node@v4
  with: { node-version: 22, cache: npm }
- run: npm ci
