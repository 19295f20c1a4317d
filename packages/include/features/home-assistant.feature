Feature: The Home Assistant preset reads as its loader does

  Background:
    Given the preset is "home-assistant"

  Scenario: Scalars are typed as by PyYAML
    Given I provide input YAML: !include part.yaml
    And I create a file "part.yaml" with content: {on: off, all: [y, n, Yes, 12:30:00, 007, 010, 08, 1e3, 1.5e+3, 0o7, "on"]}
    When I load it
    Then the result shall be: {"true": false, all: ["y", "n", true, 45000, 7, 8, "08", "1e3", 1500, "0o7", "on"]}
    And there shall be no warnings

  Scenario: The last duplicate key is taken, with a warning
    Given I provide input YAML: {a: 1, a: 2}
    When I load it
    Then the result shall be: a: 2
    And there shall be a warning "duplicate-key" at "input.yaml:1:8"

  Scenario: An empty included file is an empty mapping
    Given I provide input YAML: a: !include empty.yaml
    And I create a file "empty.yaml" with content: # nothing
    When I load it
    Then the result shall be: a: {}

  Scenario: A block scalar gains no line break that its file lacks
    Given I provide input YAML: [!include bare.yaml, !include ended.yaml]
    And I create these files:
      | bare.yaml  | a: \|\n  text   |
      | ended.yaml | a: \|\n  text\n |
    When I load it
    Then the result shall be: [{a: "text"}, {a: "text\n"}]

  Scenario Outline: !env_var: <case>
    Given the environment variable "YREF_ROOM" is <state>
    And I provide input YAML: a: !env_var <argument>
    When I load it
    Then the result shall be: a: <result>

    Examples:
      | case                             | state   | argument           | result     |
      | the value is text                | "12"    | YREF_ROOM          | "12"       |
      | a value beats the default        | "den"   | YREF_ROOM hall     | den        |
      | an empty value beats the default | ""      | YREF_ROOM hall     | ""         |
      | the default may be several words | not set | YREF_ROOM the hall | "the hall" |
      | the default is text              | not set | YREF_ROOM on       | "on"       |

  Scenario: !env_var: unset with no default is an error
    Given the environment variable "YREF_ROOM" is not set
    And I provide input YAML: a: !env_var YREF_ROOM
    When I load it
    Then the error shall be "env-not-set" at "input.yaml:1:4"
    And the message shall contain "YREF_ROOM"
