Feature: !optional, !text and !use read files

  Background:
    Given I create these files:
      | name.yaml  | !format "${name}"                                    |
      | outer.yaml | [!include name.yaml, !use name.yaml]                 |
      | lib.yaml   | {a: [0, !format "${x}"], b: !format "${y}"}          |
      | self.yaml  | [!use self.yaml]                                     |
      | empty.yaml | # nothing                                            |
      | two.yaml   | 1\n--- 2                                             |
      | bad.yaml   | [                                                    |
      | run.sh     | a: b\n  c\n                                          |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    And the variable "name" is "top"
    When I load it
    Then the result shall be: <result>
    And there shall be no warnings

    Examples:
      | case                                  | input                                                                                                    | result          |
      | An absent or empty file is left out   | [!optional none.yaml, !optional empty.yaml, !optional name.yaml]                                         | [top]           |
      | Text is not parsed                    | !text run.sh                                                                                             | "a: b\\n  c\\n" |
      | Each use has its own variables        | [!use {file: name.yaml, vars: {name: 1}}, !use {file: name.yaml, vars: {name: [b]}}, !include name.yaml] | [1, [b], top]   |
      | An include sees them; a !use does not | !use {file: outer.yaml, vars: {name: a}}                                                                 | [a, top]        |
      | Variables are resolved in the caller  | !use {file: name.yaml, vars: {name: !format "${name}!"}}                                                 | top!            |
      | pick resolves only its part           | !use {file: lib.yaml, pick: "a[1]", vars: {x: 1}}                                                        | 1               |
      | pick reaches through a variable       | !use {file: lib.yaml, pick: b.c, vars: {y: {c: 2}}}                                                      | 2               |
      | A variable may read the document      | {p: 1, q: !use {file: name.yaml, vars: {name: !format "${self:p}"}}}                                     | {p: 1, q: 1}    |

  Scenario Outline: <case> is an error
    Given I provide input YAML: <input>
    When I load it
    Then the error shall be "<code>" at "<place>"

    Examples:
      | case                         | input                                       | code               | place           |
      | A broken optional file       | !optional bad.yaml                          | syntax             | bad.yaml:1:1    |
      | Two documents                | !optional two.yaml                          | multiple-documents | input.yaml:1:1  |
      | Text outside the sandbox     | !text ../x                                  | outside-sandbox    | input.yaml:1:1  |
      | An unset variable            | !use name.yaml                              | variable-not-set   | name.yaml:1:1   |
      | A missing pick               | !use {file: empty.yaml, pick: a}            | path-not-found     | input.yaml:1:31 |
      | A template that uses itself  | !use self.yaml                              | cycle              | self.yaml:1:2   |
      | A file named by the document | {a: b, c: !use {file: !format "${self:a}"}} | bad-argument       | input.yaml:1:23 |

  Scenario: A variable that is never read gets a warning
    Given I provide input YAML: !use {file: name.yaml, vars: {name: a, nmae: b}}
    When I load it
    Then there shall be a warning "unused-variable" at "input.yaml:1:40"

  Scenario: A fault for one set of variables names that caller
    Given I provide input YAML:
      """
      - !use {file: name.yaml, vars: {name: a}}
      - !use name.yaml
      """
    When I load it
    Then the chain shall be "input.yaml:2:3"
