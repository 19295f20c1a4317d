Feature: !include gives the one document of a file

  Scenario: A path starts from the file that holds it
    Given I provide input YAML: hall: !include rooms/hall.yaml
    And I create these files:
      | rooms/hall.yaml | lamp: !include lamp.yml |
      | rooms/lamp.yml  | {watts: 9, state: on}   |
    When I load it
    Then the result shall be: hall: {lamp: {watts: 9, state: "on"}}

  Scenario: Without the preset, an empty file is null
    Given I provide input YAML: a: !include empty.yaml
    And I create a file "empty.yaml" with content: # nothing
    When I load it
    Then the result shall be: a: null

  Scenario Outline: <case> is an error
    Given I provide input YAML: x: <input>
    And I create these files:
      | rooms/two.yaml | 1\n--- 2 |
    When I load it
    Then the error shall be "<code>" at "input.yaml:1:4"

    Examples:
      | case                          | input                            | code               |
      | A missing file                | !include gone.yaml               | file-not-found     |
      | A folder                      | !include rooms                   | not-a-file         |
      | A file of two documents       | !include rooms/two.yaml          | multiple-documents |
      | Such a file in a folder       | !include_dir_list rooms          | multiple-documents |
      | A file where a folder belongs | !include_dir_list rooms/two.yaml | not-a-folder       |
      | A list as the argument        | !include [rooms/two.yaml]        | bad-argument       |

  Scenario Outline: "<input>" reaches itself
    Given I provide input YAML: <input>
    When I load it
    Then the error shall be "cycle"

    Examples:
      | input                   |
      | a: !include input.yaml  |
      | a: !include_dir_named . |
