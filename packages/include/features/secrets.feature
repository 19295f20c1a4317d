Feature: !secret takes a value from the nearest secrets.yaml, and no error shows it

  Background:
    Given the preset is "home-assistant"

  Scenario: The search goes up from the file's folder to the entry's
    Given I provide input YAML: [!secret door, !include a/b/part.yaml]
    And I create these files:
      | secrets.yaml     | {door: top, gate: top, pin: 1234}         |
      | a/secrets.yaml   | {door: middle, gate: middle}              |
      | a/b/secrets.yaml | {door: near}                              |
      | a/b/part.yaml    | [!secret door, !secret gate, !secret pin] |
    When I load it
    Then the result shall be: [top, [near, middle, 1234]]

  Scenario: It goes no higher, even where reading is allowed
    Given I provide input YAML: a: !secret door
    And the input YAML is in a directory "home"
    And I explicitly allow the path "." to be resolved
    And I create a file "secrets.yaml" with content: door: above
    When I load it
    Then the error shall be "secret-not-found" at "home/input.yaml:1:4"

  Scenario: An empty secrets.yaml is passed over, and a false value is not
    Given I provide input YAML: !include a/part.yaml
    And I create these files:
      | secrets.yaml   | {armed: off, code: null}      |
      | a/secrets.yaml | # none yet                    |
      | a/part.yaml    | [!secret armed, !secret code] |
    When I load it
    Then the result shall be: [false, null]

  Scenario Outline: <case> does not show the secret
    Given I provide input YAML: <input>
    And I create a file "secrets.yaml" with content: <secrets>
    When I load it
    Then the error shall be "<code>"
    And no diagnostic shall show "plum42"

    Examples:
      | case                      | input            | secrets       | code             |
      | A missing name            | !secret dor      | door: plum42  | secret-not-found |
      | A syntax error            | !secret door     | door: "plum42 | syntax           |
      | A secret read as an alias | !secret door     | door: *plum42 | anchor-not-found |
      | A secret read as a tag    | !secret door     | door: !plum42 | unknown-tag      |
      | A file of the wrong shape | !secret door     | [plum42]      | wrong-shape      |
      | Merging a secret          | <<: !secret door | door: plum42  | bad-merge        |

  Scenario: A warning does not show the secret
    Given I provide input YAML: !secret door
    And I create a file "secrets.yaml" with content: {door: plum41, door: plum42}
    When I load it
    Then the result shall be: plum42
    And there shall be a warning "duplicate-key"
    And no diagnostic shall show "plum4"
