Feature: !deep-merge lays mappings over each other

  Scenario Outline: <case>
    Given I provide input YAML: !deep-merge [<layers>]
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                             | layers                                                                                              | result                            |
      | Mappings merge at depth          | {a: {b: 1, c: 1}}, {a: {c: 2}, d: 3}                                                                | {a: {b: 1, c: 2}, d: 3}           |
      | Lists are replaced               | {a: [1, 2]}, {a: [3]}                                                                               | {a: [3]}                          |
      | Lists of layers are flattened    | [{a: 1}, [{b: 2}]], null                                                                            | {a: 1, b: 2}                      |
      | No layer is an empty mapping     |                                                                                                     | {}                                |
      | Null goes with anything          | {a: [1], b: null}, {a: null, b: {c: 1}}                                                             | {a: null, b: {c: 1}}              |
      | !override does not merge         | {a: {b: 1}, c: [1]}, {a: !override {d: 2}, c: !override 3}                                          | {a: {d: 2}, c: 3}                 |
      | !remove                          | {a: 1, b: 2}, {a: !remove }                                                                         | {b: 2}                            |
      | !append                          | {a: [1]}, {a: !append [2], b: {c: !append [3]}}, {a: !append [4]}                                   | {a: [1, 2, 4], b: {c: [3]}}       |
      | !merge-by                        | {a: [{n: 1, x: 1}, {n: 2}]}, {a: !merge-by {key: n, items: [{n: 3}, {n: 1, y: 2}, !remove {n: 2}]}} | {a: [{n: 1, x: 1, y: 2}, {n: 3}]} |
      | !merge-by twice                  | {a: !merge-by {key: n, items: [{n: 1}]}}, {a: !merge-by {key: n, items: [{n: 1, l: !append [1]}]}}  | {a: [{n: 1, l: [1]}]}             |
      | An unmet marker goes on          | {a: [1]}, !deep-merge [{a: !append [2]}]                                                            | {a: [1, 2]}                       |
      | A marker that was met is spent   | {a: [1]}, !deep-merge [{a: [2]}, {a: !append [3]}]                                                  | {a: [2, 3]}                       |
      | A marker passes !merge and <<    | {a: [1], b: [1]}, !merge [{a: !append [2]}], {<<: {b: !append [2]}}                                 | {a: [1, 2], b: [1, 2]}            |
      | An alias carries a marker        | {a: [1], b: [2]}, {a: &m !append [3], b: *m}                                                        | {a: [1, 3], b: [2, 3]}            |
      | A shared value is not changed    | {a: &s {x: 1}, b: *s}, {a: {x: 2}}                                                                  | {a: {x: 2}, b: {x: 1}}            |

  Scenario Outline: <case> is an error
    Given I provide input YAML: !deep-merge [<layers>]
    When I load it
    Then the error shall be "<code>" at "input.yaml:1:<column>"

    Examples:
      | case                    | layers                                            | code         | column |
      | A scalar as a layer     | {a: 1}, 2                                         | bad-merge    | 22     |
      | A mapping over a list   | {a: []}, {a: {}}                                  | bad-merge    | 27     |
      | A scalar over a mapping | {a: {}}, {a: 1}                                   | bad-merge    | 27     |
      | A list over a scalar    | {a: 10}, {a: []}                                  | bad-merge    | 27     |
      | !append over a mapping  | {a: {}}, {a: !append []}                          | bad-merge    | 27     |
      | An item without the key | {a: !merge-by {key: n, items: [{m: 1}]}}          | bad-merge    | 45     |
      | One beneath without it  | {a: [{m: 1}]}, {a: !merge-by {key: n, items: []}} | bad-merge    | 19     |
      | A repeated key          | {a: !merge-by {key: n, items: [{n: 1}, {n: 1}]}}  | bad-merge    | 57     |
      | !remove in a plain list | {a: [!remove ]}                                   | stray-marker | 19     |
      | !remove with a value    | {a: !remove b}                                    | bad-argument | 18     |

  Scenario Outline: <case> gets a warning
    Given I provide input YAML: !deep-merge [<layers>]
    When I load it
    Then there shall be a warning "<code>" at "input.yaml:1:<column>"

    Examples:
      | case             | layers                                           | code              | column |
      | Removing nothing | {debug: 1}, {debgu: !remove }                    | nothing-to-remove | 27     |
      | Removing no item | {a: !merge-by {key: n, items: [!remove {n: 1}]}} | nothing-to-remove | 57     |
      | A left-out value | {db: {a: 1}}, {db: }                             | left-out-value    | 29     |

  Scenario: Keys keep their first position, and a file of comments changes nothing
    Given I provide input YAML: !deep-merge [{b: 1, a: 1}, !reference e.yaml, !include o.yaml]
    And I create these files:
      | e.yaml | # nothing yet      |
      | o.yaml | {c: 2, a: 2, b: 2} |
    When I compile it to YAML
    Then the output shall be:
      """
      b: 2
      a: 2
      c: 2
      """

  Scenario: A clash names both places and the way out
    Given I provide input YAML: !deep-merge [!reference base.yaml, {a: 1}]
    And I create a file "base.yaml" with content: a: [1]
    When I load it
    Then the message shall contain "base.yaml:1:4"
    And the help shall contain "!override"

  Scenario: A marker that reaches the result is an error
    Given I provide input YAML: a: !reference part.yaml
    And I create a file "part.yaml" with content: b: !append [1]
    When I load it
    Then the error shall be "stray-marker" at "part.yaml:1:4"
    And the chain shall be "input.yaml:1:4"

  Scenario: Another tool's tag of the same name is no marker
    Given I provide input YAML: !deep-merge [{a: [1]}, {a: !override [2]}]
    And the tags "compose" are kept
    When I load it
    Then the result shall be: {a: {"!override": [2]}}
