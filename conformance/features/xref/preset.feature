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
