Feature: The folder tags walk a folder for *.yaml

  Scenario: A folder's own files come first, then its subfolders, each sorted
    Given I provide input YAML: !include_dir_list d
    And I create these files:
      | d/a-b/x.yaml | 7 |
      | d/a/b/x.yaml | 6 |
      | d/a/z.yaml   | 5 |
      | d/z.yaml     | 4 |
      | d/b2.yaml    | 3 |
      | d/b10.yaml   | 2 |
      | d/Z.yaml     | 1 |
    When I load it
    Then the result shall be: [1, 2, 3, 4, 5, 6, 7]

  Scenario: Other extensions, dot-files, dot-folders and secrets are passed over
    Given I provide input YAML: !include_dir_list d/
    And I create these files:
      | d/kept.yaml        | kept |
      | d/short.yml        | 1    |
      | d/loud.YAML        | 2    |
      | d/.dot.yaml        | 3    |
      | d/.old/x.yaml      | 4    |
      | d/secrets.yaml     | 5    |
      | d/sub/secrets.yaml | 6    |
    When I load it
    Then the result shall be: [kept]

  Scenario: A folder's name is not a pattern
    Given I provide input YAML: !include_dir_list "[a] (b)"
    And I create a file "[a] (b)/x.yaml" with content: literal
    When I load it
    Then the result shall be: [literal]

  Scenario Outline: <tag> combines files, and minds an empty one
    Given I provide input YAML: <tag> d
    And I create these files:
      | d/attic.yaml       | <attic>   |
      | d/empty.yaml       | # nothing |
      | d/low/cel.lar.yaml | <cellar>  |
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | tag                      | attic    | cellar | result                              |
      | !include_dir_list        | [1]      | {a: 2} | [[1], {a: 2}]                       |
      | !include_dir_named       | [1]      | 0      | {attic: [1], empty: {}, cel.lar: 0} |
      | !include_dir_merge_list  | [1, [2]] | [3]    | [1, [2], 3]                         |
      | !include_dir_merge_named | {a: 1}   | {b: 2} | {a: 1, b: 2}                        |

  Scenario Outline: <tag> of a missing folder is empty, with a warning
    Given I provide input YAML: x: <tag> gone
    When I load it
    Then the result shall be: x: <result>
    And there shall be a warning "folder-not-found" at "input.yaml:1:4"

    Examples:
      | tag                      | result |
      | !include_dir_list        | []     |
      | !include_dir_named       | {}     |
      | !include_dir_merge_list  | []     |
      | !include_dir_merge_named | {}     |

  Scenario Outline: <tag> skips a file of the wrong shape, with a warning
    Given I provide input YAML: <tag> d
    And I create these files:
      | d/list.yaml | [1]    |
      | d/map.yaml  | {a: 2} |
    When I load it
    Then the result shall be: <result>
    And there shall be a warning "wrong-shape"

    Examples:
      | tag                      | result |
      | !include_dir_merge_list  | [1]    |
      | !include_dir_merge_named | {a: 2} |

  Scenario Outline: Under <tag>, a later name replaces an earlier one whole, with a warning
    Given I provide input YAML: <tag> d
    And I create these files:
      | d/porch.yaml     | lamp: {watts: 9} |
      | d/new/porch.yaml | lamp: {dim: 1}   |
    When I load it
    Then the result shall be: <result>
    And there shall be a warning "name-replaced"

    Examples:
      | tag                      | result                  |
      | !include_dir_named       | porch: {lamp: {dim: 1}} |
      | !include_dir_merge_named | lamp: {dim: 1}          |
