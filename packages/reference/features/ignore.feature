Feature: !ignore leaves a node out, and keeps its anchors

  Background:
    Given I create these files:
      | draft.yaml  | !ignore {tide: &tide low}          |
      | headed.yaml | !ignore [&unit m]\n---\n{depth: 3} |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                               | input                                             | result     |
      | An item of any kind                | [1, !ignore 2, !ignore [3], !ignore {a: 4}, null] | [1, null]  |
      | A pair, by its value               | {a: !ignore 1, b: null}                           | {b: null}  |
      | A pair, by its key                 | {!ignore a: 1, b: 2}                              | {b: 2}     |
      | A document                         | 1\n--- !ignore 2\n--- 3                           | 1\n--- 3   |
      | A lone document is null            | !ignore {a: 1}                                    | null       |
      | An alias of an ignored node        | [&gone !ignore 1, *gone, {a: *gone}]              | [{}]       |
      | A reference to an ignored node     | {a: !reference draft.yaml, b: 2}                  | {b: 2}     |
      | Anchors inside stay usable         | {lib: !ignore [&x 7], a: *x}                      | {a: 7}     |
      | They are usable from other files   | !reference {path: draft.yaml, anchor: tide}       | low        |
      | Unused content is not resolved     | [!ignore [!reference gone.yaml, !unheard x], 1]   | [1]        |
      | Nor is the value of an ignored key | {!ignore a: !reference gone.yaml}                 | {}         |
      | Ignored documents do not count     | !reference headed.yaml                            | {depth: 3} |
      | Under !merge                       | !merge [{a: 1}, !ignore {a: 2}, !ignore text]     | {a: 1}     |
      | Under !flatten                     | !flatten [[1, !ignore 2], !ignore [3]]            | [1]        |

  Scenario: Ignored content is resolved where something uses it
    Given I provide input YAML:
      """
      lib: !ignore
        - &chart [!reference gone.yaml]
      use: *chart
      """
    When I load it
    Then the error shall be "file-not-found" at "input.yaml:2:13"
