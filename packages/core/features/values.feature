Feature: Values and JSON are exact

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                             | input                                               | result                                             |
      | Scalars follow YAML 1.2          | [on, no, 1_000, 12:30, 0o17, 0x1F, 1e3, ~]          | ["on", "no", "1_000", "12:30", 15, 31, 1000, null] |
      | %YAML 1.1 holds for one document | %YAML 1.1\n--- [on, 010]\n--- [on]                  | [true, 8]\n--- ["on"]                              |
      | Dates and binary stay text       | [2031-04-05, !!timestamp 2031-04-05, !!binary aGk=] | ["2031-04-05", "2031-04-05", "aGk="]               |
      | YAML's own tags are known        | [!!set {a}, !!omap [b: 1], !!str 1]                 | [{a: null}, [{b: 1}], "1"]                         |
      | A big integer is exact           | 9007199254740993                                    | 0x20000000000001                                   |
      | No document gives one null       | # only a comment                                    | null                                               |

  Scenario Outline: JSON writes <input> as <output>
    Given I provide input YAML: <input>
    When I compile it to JSON
    Then the output shall be: <output>

    Examples:
      | input                  | output                    |
      | -123456789012345678901 | -123456789012345678901    |
      | 1.10                   | 1.10                      |
      | 2E+3                   | 2E+3                      |
      | .5                     | 0.5                       |
      | 0x10                   | 16                        |
      | {b: 1, 2: 2}           | {\n  "b": 1,\n  "2": 2\n} |
      | 1\n--- 2               | [\n  1,\n  2\n]           |

  Scenario: __proto__ is an ordinary key
    Given I provide input YAML: !merge [{__proto__: {admin: true}}]
    When I load it
    Then the result shall be: {"__proto__": {"admin": true}}

  Scenario Outline: JSON cannot hold <number>
    Given I provide input YAML: a: !reference part.yaml
    And I create a file "part.yaml" with content: [1, <number>]
    When I compile it to JSON
    Then the error shall be "non-finite-number" at "part.yaml:1:5"
    And the chain shall be "input.yaml:1:4"

    Examples:
      | number |
      | -.inf  |
      | .nan   |

  Scenario Outline: <case> is an error when I <act>
    Given I provide input YAML: <input>
    When I <act>
    Then the error shall be "bad-key" at "input.yaml:<place>"

    Examples:
      | case                | input          | act                | place |
      | A clash of keys     | {1: a, "1": b} | load it            | 1:8   |
      | A clash of keys     | {1: a, "1": b} | compile it to JSON | 1:8   |
      | A collection as key | {[x]: a}       | load it            | 1:2   |
      | A collection as key | {[x]: a}       | compile it to JSON | 1:2   |

  Scenario: A leading zero is decimal, with a warning
    Given I provide input YAML: mode: 0644
    When I load it
    Then the result shall be: mode: 644
    And there shall be a warning "leading-zero" at "input.yaml:1:7"

  Scenario: An unknown tag can be kept, and its content is resolved
    Given I provide input YAML: [!Ref bucket, !Join [!reference part.yaml]]
    And I create a file "part.yaml" with content: logs
    And unknown tags are kept
    When I load it
    Then the result shall be: [{"!Ref": bucket}, {"!Join": [logs]}]
    And there shall be no warnings

  Scenario: An unknown tag can be dropped, and its content is resolved
    Given I provide input YAML: [!Ref bucket, !Join [!reference part.yaml]]
    And I create a file "part.yaml" with content: logs
    And unknown tags are dropped
    When I load it
    Then the result shall be: [bucket, [logs]]
    And there shall be a warning "unknown-tag" at "input.yaml:1:2"
