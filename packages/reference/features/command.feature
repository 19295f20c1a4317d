Feature: yaml-reference-cli stands in for upstream's command

  Scenario: Keys sort by code point, and the indent is two
    Given I provide input YAML: {b: [1], 9: x, 10: x, B: {😀: 1, ～: 2}}
    When I run yaml-reference-cli
    Then the return code shall be 0
    And the output shall be:
      """
      {
        "10": "x",
        "9": "x",
        "B": {
          "～": 2,
          "😀": 1
        },
        "b": [
          1
        ]
      }
      """

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I run yaml-reference-cli
    Then the result shall be: <result>

    Examples:
      | case                            | input            | result |
      | Several documents make an array | 1\n--- 2         | [1, 2] |
      | So they do if one is left       | !ignore 1\n--- 2 | [2]    |
      | A lone ignored document is null | !ignore 1        | null   |

  Scenario: It prints no warnings
    Given I provide input YAML: !reference-all ../lib/*.yaml
    And the input YAML is in a directory "app"
    And I create a file "lib/part.yaml" with content: outside
    When I run yaml-reference-cli
    Then the output shall be: []

  Scenario: Several paths may be allowed
    Given I provide input YAML: [!reference ../a/x.yaml, !reference ../b/x.yaml]
    And the input YAML is in a directory "app"
    And I create these files:
      | a/x.yaml | 1 |
      | b/x.yaml | 2 |
    And I explicitly allow the path "a" to be resolved
    And I explicitly allow the path "b/x.yaml" to be resolved
    When I run yaml-reference-cli
    Then the result shall be: [1, 2]

  Scenario: Any error exits 1
    Given I provide input YAML: !reference gone.yaml
    When I run yaml-reference-cli
    Then the return code shall be 1
    And the error shall be "file-not-found" at "input.yaml:1:1"
