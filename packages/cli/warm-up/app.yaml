# What the build runs the commands on, so that their bytecode covers an ordinary load.
defaults: &defaults { retries: 3, ratio: 0.5, hosts: [a, 'b'] }
one: !reference part.yaml
all: !reference-all { glob: 'p*.yaml' }
merged:
  <<: *defaults
