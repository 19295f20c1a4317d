Feature: An error says where it is, how it was reached, and the way out

  Scenario: The chain lists the references, the nearest first
    Given I provide input YAML:
      """
      name: ferry
      routes: !reference-all "routes/*.yaml"
      """
    And I create these files:
      | routes/north.yaml         | stops: 3\nport: !reference ports/index.yaml |
      | routes/ports/index.yaml   | - !reference harbor.yaml                    |
      | routes/ports/harbour.yaml | berths: 2                                   |
    When I load it
    Then the error shall be "file-not-found" at "routes/ports/index.yaml:1:3"
    And the message shall contain "cannot find "harbor.yaml""
    And the chain shall be "routes/north.yaml:2:7, input.yaml:2:9"
    And the help shall contain "did you mean "harbour.yaml"?"

  Scenario: A missing anchor gets the nearest name
    Given I provide input YAML: !reference {path: port.yaml, anchor: berts}
    And I create a file "port.yaml" with content: [&berths 2]
    When I load it
    Then the error shall be "anchor-not-found" at "input.yaml:1:1"
    And the help shall contain "berths"

  Scenario: A syntax error is placed in its own file
    Given I provide input YAML: port: !reference port.yaml
    And I create these files:
      | port.yaml | name: Leith\nberths: @2 |
    When I load it
    Then the error shall be "syntax" at "port.yaml:2:9"
    And the chain shall be "input.yaml:1:7"

  Scenario: A cycle's message lists the loop
    Given I provide input YAML: !reference out.yaml
    And I create these files:
      | out.yaml  | next: !reference back.yaml |
      | back.yaml | next: !reference out.yaml  |
    When I load it
    Then the error shall be "cycle"
    And the message shall contain "out.yaml:1:7"
    And the message shall contain "back.yaml:1:7"

  Scenario Outline: <case> is a cycle
    Given I provide input YAML: <input>
    When I load it
    Then the error shall be "cycle"

    Examples:
      | case                       | input                    |
      | A file that holds itself   | a: !reference input.yaml |
      | An alias inside its anchor | &loop [*loop]            |

  Scenario: Files may refer to each other if no node needs itself
    Given I provide input YAML: {name: &name Ada, mate: !reference mate.yaml}
    And I create a file "mate.yaml" with content: {of: !reference {path: input.yaml, anchor: name}}
    When I load it
    Then the result shall be: {name: Ada, mate: {of: Ada}}

  Scenario: A file may be reached twice
    Given I provide input YAML: [!reference a.yaml, !reference b.yaml]
    And I create these files:
      | a.yaml | [!reference b.yaml] |
      | b.yaml | buoy                |
    When I load it
    Then the result shall be: [[buoy], buoy]

  Scenario: A misspelt tag gets the nearest one
    Given I provide input YAML: a: !refrence port.yaml
    When I load it
    Then the error shall be "unknown-tag" at "input.yaml:1:4"
    And the help shall contain "!reference"

  Scenario: A key that is defined twice
    Given I provide input YAML:
      """
      deck: 1
      deck: 2
      """
    When I load it
    Then the error shall be "duplicate-key" at "input.yaml:2:1"
