Feature: !reference-all gives a list of the documents that a glob matches

  Background:
    Given I create these files:
      | hives/east.yaml | queen: &queen Edda                      |
      | hives/west.yaml | queen: &queen Wren\n---\n[&queen Willa] |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                        | input                                              | result                                  |
      | One item for each document  | !reference-all hives/*.yaml                        | [{queen: Edda}, {queen: Wren}, [Willa]] |
      | A glob with no wildcard     | !reference-all {glob: hives/east.yaml}             | [{queen: Edda}]                         |
      | The anchor of each document | !reference-all {glob: hives/*.yaml, anchor: queen} | [Edda, Wren, Willa]                     |
      | The glob may be an alias    | [&g hives/e*, !reference-all {glob: *g}]           | [hives/e*, [{queen: Edda}]]             |
      | No match                    | !reference-all hives/*.yml                         | []                                      |

  Scenario: No such folder
    Given I provide input YAML: !reference-all barns/*.yaml
    When I load it
    Then the result shall be: []
    And there shall be a warning "folder-not-found" at "input.yaml:1:1"

  Scenario: The anchor must be in every document
    Given I provide input YAML: !reference-all {glob: hives/*.yaml, anchor: queen}
    And I create a file "hives/north.yaml" with content:
      """
      &queen Nell
      ---
      swarmed
      """
    When I load it
    Then the error shall be "anchor-not-found" at "input.yaml:1:1"
    And the message shall contain "north.yaml"

  Scenario: An ignored document gives no item, and needs no anchor
    Given I provide input YAML: !reference-all {glob: hives/n*.yaml, anchor: queen}
    And I create these files:
      | hives/north.yaml | !ignore a heading\n---\n[&queen Nell] |
    When I load it
    Then the result shall be: [Nell]

  Scenario: A file with no document is null
    Given I provide input YAML: !reference-all hives/e*.yaml
    And I create a file "hives/empty.yaml" with content: # swarmed
    When I load it
    Then the result shall be: [{queen: Edda}, null]

  Scenario: An unknown argument is an error
    Given I provide input YAML: !reference-all {glob: hives/*.yaml, sort: name}
    When I load it
    Then the error shall be "bad-argument"
    And the message shall contain "sort"

  Scenario: Matches sort by code point on the whole path
    Given I provide input YAML: !reference-all "s/**/*.yaml"
    And I create these files:
      | s/😀.yaml   | 8 |
      | s/～.yaml   | 7 |
      | s/a2.yaml  | 6 |
      | s/a10.yaml | 5 |
      | s/a/z.yaml | 4 |
      | s/a.yaml   | 3 |
      | s/a-b.yaml | 2 |
      | s/Z.yaml   | 1 |
    When I load it
    Then the result shall be: [1, 2, 3, 4, 5, 6, 7, 8]

  Scenario: Folders are skipped, and a dot-file needs an explicit dot
    Given I provide input YAML: [!reference-all "s/*.yaml", !reference-all "s/.*.yaml", !reference-all "s/**/*"]
    And I create these files:
      | s/plain.yaml         | plain  |
      | s/.dot.yaml          | dot    |
      | s/.git/deep.yaml     | deep   |
      | s/folder.yaml/in.yml | inside |
    When I load it
    Then the result shall be: [[plain], [dot], [inside, plain]]

  Scenario: A glob never enters a folder that is its own ancestor
    Given I provide input YAML: !reference-all "hives/**/east.yaml"
    And I create a symlink "hives/again" pointing to "hives"
    When I load it
    Then the result shall be: [{queen: Edda}]

  Scenario: A glob that pulls in its own node is a cycle
    Given I provide input YAML: all: !reference-all "*.yaml"
    When I load it
    Then the error shall be "cycle"

  Scenario: A glob may match its own file for another node
    Given I provide input YAML: [&name apiary, !reference-all {glob: "*.yaml", anchor: name}]
    When I load it
    Then the result shall be: [apiary, [apiary]]
