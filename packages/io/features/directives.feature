Feature: #!import brings in the anchors of a file

  Background:
    Given I create these files:
      | inks.yaml         | - &red crimson\n- &set {nib: fine, ink: *red} |
      | my inks.yaml      | &red spaced                                   |
      | sold as seen.yaml | &red sold                                     |
      | lot #4.yaml       | &red lot                                      |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                            | input                                               | result                           |
      | An import                       | #!import inks.yaml as i\na: *i.red                  | a: crimson                       |
      | An unused import adds nothing   | #!import inks.yaml as i\na: 1                       | a: 1                             |
      | It holds above itself           | a: *i.red\n#!import inks.yaml as i                  | a: crimson                       |
      | It holds in every document      | *i.red\n---\n#!import inks.yaml as i\n1\n--- *i.red | crimson\n--- 1\n--- crimson      |
      | A comment may end the line      | #!import inks.yaml as i # as ever\n*i.red           | crimson                          |
      | A path with a space             | #!import my inks.yaml as i\n*i.red                  | spaced                           |
      | The path runs to the last as    | #!import sold as seen.yaml as i\n*i.red             | sold                             |
      | A path in double quotes         | #!import "lot #4.yaml" as i\n*i.red                 | lot                              |
      | A path in single quotes         | #!import 'my inks.yaml' as i\n*i.red                | spaced                           |
      | A longer word is a comment      | #!important: gone.yaml as i\n1                      | 1                                |
      | So is an indented directive     | a: 1\n  #!import gone.yaml as i                     | a: 1                             |
      | A file of directives alone      | #!import inks.yaml as i                             | null                             |
      | A local anchor wins             | #!import inks.yaml as i\n[&i.red own, *i.red]       | [own, own]                       |
      | An anchor keeps its own aliases | #!import inks.yaml as i\n[&red own, *i.set]         | [own, {nib: fine, ink: crimson}] |

  Scenario: An imported alias stands wherever an alias may
    Given I provide input YAML:
      """
      #!import inks.yaml as i
      *i.red : as a key
      list:
        - *i.red
        - {in: [*i.red]}
      pen:
        <<: *i.set
        nib: broad
      text: "*i.red"
      """
    When I load it
    Then the result shall be:
      """
      crimson: as a key
      list: [crimson, {in: [crimson]}]
      pen: {nib: broad, ink: crimson}
      text: "*i.red"
      """

  Scenario: Inside a scalar, a directive is text
    Given I provide input YAML:
      """
      --- |-
      #!import gone.yaml as a
      --- "one
      #!import gone.yaml as b"
      """
    When I load it
    Then the result shall be:
      """
      "#!import gone.yaml as a"
      --- "one #!import gone.yaml as b"
      """

  Scenario: Line numbers never shift
    Given I provide input YAML:
      """
      #!import inks.yaml as i
      #!export i.red
      a: *i.set
      b: *nothing
      """
    When I load it
    Then the error shall be "anchor-not-found" at "input.yaml:4:4"

  Scenario Outline: "<directive>" is malformed
    Given I provide input YAML:
      """
      a: 1
      <directive>
      """
    When I load it
    Then the error shall be "bad-directive" at "input.yaml:2:1"
    And the help shall contain "write #!"

    Examples:
      | directive                 |
      | #!import                  |
      | #!import inks.yaml        |
      | #!import as i             |
      | #!import inks.yaml as     |
      | #!import inks.yaml as i j |
      | #!export                  |
      | #!export i.red i.set      |

  Scenario: An unused import must exist
    Given I provide input YAML: #!import gone.yaml as g
    When I load it
    Then the error shall be "file-not-found" at "input.yaml:1:1"

  Scenario: An unused import must parse
    Given I provide input YAML: #!import blot.yaml as b
    And I create a file "blot.yaml" with content: a: @
    When I load it
    Then the error shall be "syntax" at "blot.yaml:1:4"
    And the chain shall be "input.yaml:1:1"

  Scenario: An import cycle is an error, even if nothing uses it
    Given I provide input YAML: #!import a.yaml as a
    And I create these files:
      | a.yaml | #!import b.yaml as b |
      | b.yaml | #!import a.yaml as a |
    When I load it
    Then the error shall be "cycle" at "b.yaml:1:1"
    And the message shall contain "a.yaml:1:1"
