Feature: A file exports its own anchors, and #!export passes on imported ones

  Background:
    Given I create these files:
      | fonts.yaml | - &serif old\n- &serif Caslon\n- &sans Gill |
      | rival.yaml | - &serif Bodoni                             |

  Scenario Outline: <case>
    Given I create a file "hub.yaml" with content: <hub>
    And I provide input YAML:
      """
      #!import hub.yaml as hub
      <use>
      """
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                              | hub                                                            | use                     | result           |
      | A router passes on several names  | #!import fonts.yaml as f\n#!export f.serif, f.sans # both      | [*hub.serif, *hub.sans] | [Caslon, Gill]   |
      | An export may precede its import  | #!export f.sans\n#!import fonts.yaml as f                      | *hub.sans               | Gill             |
      | Own anchors stay exported         | #!import fonts.yaml as f\n#!export f.sans\n&own [*f.serif]     | [*hub.own, *hub.sans]   | [[Caslon], Gill] |
      | A bare local name changes nothing | #!export a\n[&a 1, &b 2]                                       | [*hub.a, *hub.b]        | [1, 2]           |
      | A clash that nothing uses is fine | #!import fonts.yaml as f\n#!export f.serif, f.sans\n&serif own | *hub.sans               | Gill             |

  Scenario Outline: Using a name that <claimants> claim is an error
    Given I create a file "hub.yaml" with content: <hub>
    And I provide input YAML:
      """
      #!import hub.yaml as hub
      a: *hub.serif
      """
    When I load it
    Then the error shall be "ambiguous-name" at "input.yaml:2:4"
    And the message shall contain "fonts.yaml:2:"

    Examples:
      | claimants               | hub                                                                           |
      | two imports             | #!import fonts.yaml as f\n#!import rival.yaml as r\n#!export f.serif, r.serif |
      | an import and an anchor | #!import fonts.yaml as f\n#!export f.serif\n&serif own                        |

  Scenario: Both sides of a diamond offer the same node
    Given I create these files:
      | left.yaml  | #!import fonts.yaml as f\n#!export f.sans                                  |
      | right.yaml | #!import fonts.yaml as f\n#!export f.sans                                  |
      | hub.yaml   | #!import left.yaml as l\n#!import right.yaml as r\n#!export l.sans, r.sans |
    And I provide input YAML:
      """
      #!import hub.yaml as hub
      a: *hub.sans
      """
    When I load it
    Then the result shall be: a: Gill

  Scenario: Exporting an unknown name is a warning
    Given I provide input YAML:
      """
      #!import fonts.yaml as f
      #!export f.script
      a: *f.sans
      """
    When I load it
    Then the result shall be: a: Gill
    And there shall be a warning "unknown-export" at "input.yaml:2:1"
