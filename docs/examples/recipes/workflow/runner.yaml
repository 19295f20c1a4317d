# Pinned, so that a new image cannot break a release.
runs-on: ubuntu-24.04
# A job that hangs should not hold a runner for six hours.
timeout-minutes: 10 # enough for most
