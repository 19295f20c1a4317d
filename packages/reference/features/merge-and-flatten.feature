Feature: !merge joins mappings, and !flatten joins lists

  Background:
    Given I create these files:
      | loaves/1.yaml | {flour: rye, hours: 4} |
      | loaves/2.yaml | {hours: 12}            |
      | seeds.yaml    | [poppy, [flax]]        |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                             | input                                           | result                   |
      | The last mapping wins            | !merge [{a: 1, b: 1}, {b: 2}, {b: null}]        | {a: 1, b: null}          |
      | A merge is shallow               | !merge [{oven: {heat: 1}}, {oven: {fan: true}}] | {oven: {fan: true}}      |
      | Nested lists are flattened first | !merge [[{a: 1}, [{a: 2}]], [], {b: 3}]         | {a: 2, b: 3}             |
      | A merge of nothing               | !merge []                                       | {}                       |
      | A merge of a glob                | !merge [!reference-all loaves/*.yaml]           | {flour: rye, hours: 12}  |
      | A merge of a merge               | !merge [!merge [{a: 1}], !flatten [[{b: 2}]]]   | {a: 1, b: 2}             |
      | A merge leaves its sources alone | [&m {a: 1}, !merge [*m, {a: 2}], *m]            | [{a: 1}, {a: 2}, {a: 1}] |
      | Lists flatten at any depth       | !flatten [1, [2, [[3], []], null]]              | [1, 2, 3, null]          |
      | Lists inside mappings stay       | !flatten [[{a: [[1]]}]]                         | [{a: [[1]]}]             |
      | Referenced lists flatten too     | !flatten [oat, !reference seeds.yaml]           | [oat, poppy, flax]       |

  Scenario Outline: <input> is an error
    Given I provide input YAML: <input>
    When I load it
    Then the error shall be "<code>" at "input.yaml:<place>"

    Examples:
      | input                 | code         | place |
      | !merge [{a: 1}, salt] | bad-merge    | 1:17  |
      | !merge [[null]]       | bad-merge    | 1:10  |
      | !merge {a: 1}         | bad-argument | 1:1   |
      | !flatten salt         | bad-argument | 1:1   |
      | !flatten {a: [1]}     | bad-argument | 1:1   |
