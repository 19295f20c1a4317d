Feature: yamlplus-flatten writes what go-yaml v3 writes

  Scenario: A string that a reader would retype gets double quotes, and needless quotes go
    Given I provide input YAML: [NO, y, 22:22, 8080:80, '1.0', '', '2031-04-09', '2031-02-30', "leek", "it's", "a: b", "-", "a\tb", 🥕]
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      - "NO"
      - "y"
      - "22:22"
      - 8080:80
      - "1.0"
      - ""
      - "2031-04-09"
      - 2031-02-30
      - leek
      - it's
      - 'a: b'
      - '-'
      - "a\tb"
      - "\U0001F955"
      """

  Scenario: Numbers, booleans and nulls are spelled from their values
    Given I provide input YAML: [2.0, 2.50, .25, 1e5, 1e6, 1000000, 0.00002, 0x1F, 0644, 01234568, -.Inf, TRUE, ~]
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      - 2
      - 2.5
      - 0.25
      - 100000
      - 1e+06
      - 1000000
      - 2e-05
      - 31
      - 420
      - 1.234568e+06
      - -.inf
      - true
      - null
      """

  Scenario: Several lines make a literal block, unless one ends in a space
    Given I provide input YAML: {a: "x\ny", b: ["x\n\n", {c: "x\n"}], d: "x \ny", e: " x\ny", f: [[], {}]}
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      a: |-
          x
          y
      b:
          - |+
            x

          - c: |
              x
      d: "x \ny"
      e: |4-
           x
          y
      f:
          - []
          - {}
      """

  Scenario: Booleans and numbers come before null and strings
    Given I provide input YAML: {b: 0, B: 0, _: 0, b10: 0, b9: 0, ~: 0, 10: 0, 2.5: 0, true: 0, -1: 0}
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      -1: 0
      true: 0
      2.5: 0
      10: 0
      null: 0
      _: 0
      B: 0
      b: 0
      b9: 0
      b10: 0
      """

  Scenario: A dropped tag leaves text, and binary is decoded if it is text
    Given I provide input YAML: [!seed 12, !seed 2031-04-09, !!binary a2FsZQ==, !!binary /w==]
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      - "12"
      - "2031-04-09"
      - kale
      - !!binary /w==
      """

  Scenario: What go-yaml would change is kept
    Given I provide input YAML: [2031-04-09, 123456789012345678901234567890, "\nx", " x\ny", "x\Ly", {"<<": 1}]
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      - 2031-04-09
      - 123456789012345678901234567890
      - |2-

        x
      - |2-
         x
        y
      - "x\Ly"
      - "<<": 1
      """
