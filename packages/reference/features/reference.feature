Feature: !reference gives the one document of a file, or a node in it

  Background:
    Given I create these files:
      | kiln.yaml  | cone: &cone 6\nglaze: &glaze {base: ash, fired: *cone} |
      | twice.yaml | a: &n first\nb: *n\nc: &n last                         |
      | blank.yaml | # nothing yet                                          |
      | two.yaml   | &top one\n---\ntwo                                     |
      | 2024       | a year                                                 |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                               | input                                                      | result                                  |
      | A path alone                       | !reference kiln.yaml                                       | {cone: 6, glaze: {base: ash, fired: 6}} |
      | A mapping with a path              | !reference {path: ./kiln.yaml}                             | {cone: 6, glaze: {base: ash, fired: 6}} |
      | An anchor, with its file's aliases | [&cone 9, !reference {path: kiln.yaml, anchor: glaze}]     | [9, {base: ash, fired: 6}]              |
      | Arguments may be aliases           | [&p kiln.yaml, &a cone, !reference {path: *p, anchor: *a}] | [kiln.yaml, cone, 6]                    |
      | An anchor's last definition        | !reference {path: twice.yaml, anchor: n}                   | last                                    |
      | Inside, an alias looks backwards   | !reference twice.yaml                                      | {a: first, b: first, c: last}           |
      | A file with no document is null    | [!reference blank.yaml]                                    | [null]                                  |
      | A name that looks like a number    | !reference 2024                                            | a year                                  |
      | A reference as a key               | {? !reference 2024 : 1}                                    | {a year: 1}                             |
      | An alias of a reference            | [&y !reference 2024, *y]                                   | [a year, a year]                        |

  Scenario Outline: <case> is an error
    Given I provide input YAML: x: <input>
    When I load it
    Then the error shall be "<code>" at "input.yaml:<place>"

    Examples:
      | case                           | input                                     | code               | place |
      | A missing file                 | !reference wheel.yaml                     | file-not-found     | 1:4   |
      | A missing anchor               | !reference {path: kiln.yaml, anchor: lid} | anchor-not-found   | 1:4   |
      | An anchor of an empty file     | !reference {path: blank.yaml, anchor: a}  | anchor-not-found   | 1:4   |
      | A file of several documents    | !reference two.yaml                       | multiple-documents | 1:4   |
      | An anchor in several documents | !reference {path: two.yaml, anchor: top}  | multiple-documents | 1:4   |
      | An unknown argument            | !reference {path: kiln.yaml, key: cone}   | bad-argument       | 1:33  |
      | A mapping with no path         | !reference {anchor: cone}                 | bad-argument       | 1:4   |
      | A path that is a list          | !reference {path: [kiln.yaml]}            | bad-argument       | 1:22  |

  Scenario: A path starts from the file that holds it
    Given I provide input YAML: !reference studio/shelf.yaml
    And I create these files:
      | studio/shelf.yaml | [!reference kiln.yaml, !reference ../2024] |
      | studio/kiln.yaml  | the small kiln                             |
    When I load it
    Then the result shall be: [the small kiln, a year]

  Scenario: An anchored node resolves in the scope of its own file
    Given I provide input YAML: !reference {path: studio/shelf.yaml, anchor: near}
    And I create these files:
      | studio/shelf.yaml | a: &near [!reference kiln.yaml] |
      | studio/kiln.yaml  | the small kiln                  |
    When I load it
    Then the result shall be: [the small kiln]

  Scenario: Only what the result needs is resolved
    Given I provide input YAML: !reference {path: part.yaml, anchor: good}
    And I create a file "part.yaml" with content: [&good 1, !reference gone.yaml, !unheard x]
    When I load it
    Then the result shall be: 1

  Scenario: A referenced file does not see the anchors of the one that refers to it
    Given I provide input YAML: [&mine 1, !reference part.yaml]
    And I create a file "part.yaml" with content: a: *mine
    When I load it
    Then the error shall be "anchor-not-found" at "part.yaml:1:4"

  Scenario: GitLab's tag of the same name is recognised
    Given I provide input YAML: script: !reference [.setup, script]
    When I load it
    Then the error shall be "bad-argument" at "input.yaml:1:9"
    And the help shall contain "!reference PATH"
    And the help shall contain "GitLab"

  Scenario: GitLab's tag can be kept
    Given I provide input YAML: [!reference [.setup, script], !reference 2024]
    And unknown tags are kept
    When I load it
    Then the result shall be: [{"!reference": [.setup, script]}, a year]
