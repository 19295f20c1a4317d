Feature: !format and !env fill in values

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    And the variable "n" is "010"
    And the variable "none" is ""
    And the environment variables "APP_*" may be read
    And the environment variable "APP_PORT" is "80"
    And the environment variable "APP_ON" is "true"
    And the environment variable "APP_GONE" is not set
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                               | input                                                                                  | result                           |
      | Only !format fills in              | ["${n}", !format "${n}", !format "$${n} $n"]                                           | ["${n}", "010", "${n} $n"]       |
      | A default is for unset or empty    | [!format "${none:-a}${gone:-b}${n:-c}${env:APP_GONE:-d}${self:x:-e}"]                  | [ab010de]                        |
      | The result is not parsed           | {a: "[${n}", b: !format "${self:a}]"}                                                  | {a: "[${n}", b: "[${n}]"}        |
      | A number keeps its spelling        | {v: 1.10, t: !format "v${self:v}"}                                                     | {v: 1.1, t: v1.10}               |
      | A whole placeholder keeps its type | {a: [{b: 1}], c: !format "${self:a}", d: !format "${self:c[0].b}"}                     | {a: [{b: 1}], c: [{b: 1}], d: 1} |
      | A base reads what an overlay sets  | !deep-merge [{u: !format "x${self:d.h}", d: {h: 1}}, {d: {h: 2}}]                      | {u: x2, d: {h: 2}}               |
      | One that is replaced is not read   | !deep-merge [{u: !format "${self:gone}"}, {u: 1}]                                      | {u: 1}                           |
      | A layer merges into one            | !deep-merge [{a: {x: 1}, b: !format "${self:a}"}, {b: {y: 2}}]                         | {a: {x: 1}, b: {x: 1, y: 2}}     |
      | And one merges into a layer        | !deep-merge [{a: {x: 1}, b: {y: 2}}, {b: !format "${self:a}"}]                         | {a: {x: 1}, b: {y: 2, x: 1}}     |
      | !append adds to one                | !deep-merge [{a: [1], b: !format "${self:a}"}, {b: !append [2]}]                       | {a: [1], b: [1, 2]}              |
      | Each document reads itself         | {a: 1, b: !format "${self:a}"}\n--- {a: 2, b: !format "${self:a}"}                     | {a: 1, b: 1}\n--- {a: 2, b: 2}   |
      | !env is text                       | [!env APP_PORT, !format "${env:APP_PORT}"]                                             | ["80", "80"]                     |
      | !env has its default's type        | [!env {name: APP_PORT, default: 1}, !env {name: APP_ON, default: false}]               | [80, true]                       |
      | Or the type that is named          | [!env {name: APP_PORT, type: number}, !env {name: APP_GONE, type: string, default: 1}] | [80, "1"]                        |

  Scenario Outline: <case> is an error
    Given I provide input YAML: <input>
    And the variable "n" is "010"
    And the variable "none" is ""
    And the environment variables "APP_*" may be read
    And the environment variable "APP_PORT" is "80"
    And the environment variable "APP_ON" is "true"
    And the environment variable "APP_GONE" is not set
    When I load it
    Then the error shall be "<code>"
    And the help shall contain "<help>"

    Examples:
      | case                               | input                                                  | code             | help         |
      | An unset variable                  | !format "${nome}"                                      | variable-not-set | did you mean |
      | A variable that is not admitted    | !env {name: HOME, default: x}                          | env-not-allowed  | option env   |
      | The same in a text                 | !format "${env:HOME:-x}"                               | env-not-allowed  | option env   |
      | An unset environment variable      | !env APP_GONE                                          | env-not-set      | default      |
      | One of another type                | !env {name: APP_ON, default: 1}                        | bad-variable     | number       |
      | Another tool's placeholder         | !format "${TAG#v}"                                     | bad-placeholder  | $${          |
      | A collection inside a text         | {a: [1], b: !format "x${self:a}"}                      | bad-variable     | whole text   |
      | Null inside a text                 | {a: null, b: !format "x${self:a}"}                     | bad-variable     | default      |
      | A missing path                     | {port: 1, b: !format "${self:prot}"}                   | path-not-found   | port         |
      | A loop                             | {a: !format "${self:b}", b: !format "${self:a}"}       | cycle            | itself       |
      | A value that holds itself          | {a: [!format "${self:a}"]}                             | cycle            | itself       |
      | A clash that shows only at the end | !deep-merge [{a: 1, b: [1]}, {b: !format "${self:a}"}] | bad-merge        | !override    |

  Scenario: The document cannot name a key
    Given I provide input YAML: {a: b, !format "${self:a}": 1}
    When I load it
    Then the error shall be "stray-marker" at "input.yaml:1:8"
