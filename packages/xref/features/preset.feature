Feature: The yamlplus preset reads as go-yaml does

  Background:
    Given the preset is "yamlplus"

  Scenario: Scalars, in referenced files too
    Given I provide input YAML: !xref counts.yaml
    And I create a file "counts.yaml" with content: [010, 1_000, 0b101, 0o17, -0x1F, 1e3, yes, off, True, 12:30, ~]
    When I load it
    Then the result shall be: [8, 1000, 5, 15, -31, 1000, "yes", "off", true, "12:30", null]
    And there shall be no warnings

  Scenario: An unknown tag is dropped, with a warning
    Given I provide input YAML: a: !seed {b: !xref one.yaml}
    And I create a file "one.yaml" with content: 1
    When I load it
    Then the result shall be: a: {b: 1}
    And there shall be a warning "unknown-tag" at "input.yaml:1:4"

  Scenario: The caller's choice for unknown tags stands
    Given I provide input YAML: !seed pea
    And unknown tags are refused
    When I load it
    Then the error shall be "unknown-tag" at "input.yaml:1:1"

  Scenario: It takes a root
    Given I provide input YAML: !xref one.yaml
    And I create a file "lib/one.yaml" with content: 1
    And the root is "lib"
    When I load it
    Then the result shall be: 1

  Scenario: Hex, octal and binary past 64 bits are text
    Given I provide input YAML: [0x10000000000000000, -0x8000000000000001, 0o2000000000000000000000]
    When I load it
    Then the result shall be: ["0x10000000000000000", "-0x8000000000000001", "0o2000000000000000000000"]

  Scenario: Of repeated << keys the first wins
    Given I provide input YAML:
      """
      <<: !xref one.yaml
      <<: {a: 2, b: 2}
      """
    And I create a file "one.yaml" with content: a: 1
    When I load it
    Then the result shall be: {a: 1, b: 2}

  Scenario: Any other repeated key is an error
    Given I provide input YAML: {a: 1, a: 2}
    When I load it
    Then the error shall be "duplicate-key" at "input.yaml:1:8"

  Scenario: An alias reaches into an earlier document
    Given I provide input YAML: !xref "two.yaml#late"
    And I create a file "two.yaml" with content:
      """
      &early 1
      --- &late [*early]
      """
    When I load it
    Then the result shall be: [1]

  Scenario: %YAML 1.1 changes no type
    Given I provide input YAML:
      """
      %YAML 1.1
      --- [on, 12:30, 1e3]
      """
    When I load it
    Then the result shall be: ["on", "12:30", 1000]

  Scenario: A dropped tag leaves text, and !!binary is decoded
    Given I provide input YAML: [!seed 12, !seed true, !!binary a2FsZQ==]
    When I load it
    Then the result shall be: ["12", "true", "kale"]

  Scenario: The syntax is libyaml's
    Given I provide input YAML:
      """
      a: [
      'x'# note
      ]
      """
    When I load it
    Then the result shall be: a: [x]

  Scenario: A block scalar that ends the file gains no line break
    Given I provide input YAML:
      """
      |
        x
      """
    When I load it
    Then the result shall be: "x"
