on: push
jobs: !each
  for:
    pkg: [{name: api, pythons: ["3.12", "3.13"]}, {name: sdk, pythons: ["3.13"]}]
    py: !format ${pkg.pythons}
  key: !format test-${pkg.name}-${py}
  do:
    steps:
      - !if {test: !format "${pkg.name}", is: sdk, then: {run: make protos}}
      - run: !format tox -e ${py} --hashseed ${{ github.run_id }}
