Feature: A lenient load reads what libyaml's family reads, and a strict one says so

  Scenario Outline: It reads <case>
    Given I provide input YAML: <input>
    And the syntax is lenient
    When I load it
    Then the result shall be: <result>

    Examples:
      | case | input | result |
      | a list in column 0 | a: [\n1,\n2\n] | {a: [1, 2]} |
      | a mapping to the left of its key | a:\n  b: {\nc: x\ny\n}\n  d: 1 | {a: {b: {c: x y}, d: 1}} |
      | a tab inside brackets | - [\n	1] | [[1]] |
      | a string in column 0 | a: 'x\ny'\nb: 1 | {a: x y, b: 1} |
      | a comment after a quote | a: '#101820'# night | {a: '#101820'} |
      | a comment after a bracket or a comma | a: [1,#c\n  2]#d | {a: [1, 2]} |
      | a comment after a block header | a: >-#c\n  x | {a: x} |
      | a block header below its key | a:\n>-\n  x\nb: 1 | {a: x, b: 1} |
      | an alias as a key | a: &k p\n*k: 1 | {a: p, p: 1} |
      | an alias as a key with no value | - &k p\n- *k: | [p, {p: null}] |
      | a lone dash in brackets | [-, a] | ['-', a] |
      | go-yaml's escaped apostrophe | ["it\\'s"] | [it's] |
      | a directive with no end before it | a: 1\n%YAML 1.2\n---\nb: 2 | {a: 1}\n---\n{b: 2} |
      | a repeated key | {a: 1, a: 2} | {a: 2} |
      | a repeated merge key | {<<: {a: 1, b: 1}, <<: {a: 2}} | {a: 2, b: 1} |

  Scenario Outline: A strict load names the option for <case>
    Given I provide input YAML: <input>
    When I load it
    Then the help shall contain "option lenient"

    Examples:
      | case | input | result |
      | a list in column 0 | a: [\n1,\n2\n] | {a: [1, 2]} |
      | a mapping to the left of its key | a:\n  b: {\nc: x\ny\n}\n  d: 1 | {a: {b: {c: x y}, d: 1}} |
      | a tab inside brackets | - [\n	1] | [[1]] |
      | a string in column 0 | a: 'x\ny'\nb: 1 | {a: x y, b: 1} |
      | a comment after a quote | a: '#101820'# night | {a: '#101820'} |
      | a comment after a bracket or a comma | a: [1,#c\n  2]#d | {a: [1, 2]} |
      | a comment after a block header | a: >-#c\n  x | {a: x} |
      | a block header below its key | a:\n>-\n  x\nb: 1 | {a: x, b: 1} |
      | an alias as a key | a: &k p\n*k: 1 | {a: p, p: 1} |
      | an alias as a key with no value | - &k p\n- *k: | [p, {p: null}] |
      | a lone dash in brackets | [-, a] | ['-', a] |
      | go-yaml's escaped apostrophe | ["it\\'s"] | [it's] |
      | a directive with no end before it | a: 1\n%YAML 1.2\n---\nb: 2 | {a: 1}\n---\n{b: 2} |
      | a repeated key | {a: 1, a: 2} | {a: 2} |
      | a repeated merge key | {<<: {a: 1, b: 1}, <<: {a: 2}} | {a: 2, b: 1} |

  Scenario Outline: The flag is not named where it would not help
    Given I provide input YAML: <input>
    When I load it
    Then the error shall be "syntax"
    And no diagnostic shall show "lenient"

    Examples:
      | input          |
      | a: [1,\nb: 2   |
      | a: 'x\nb: 2    |
      | a: b: c        |

  Scenario: Positions stay exact
    Given I provide input YAML:
      """
      a: &k x
      b: [
      1, 'c
      d', {*k: *gone}]#c
      """
    And the syntax is lenient
    When I load it
    Then the error shall be "anchor-not-found" at "input.yaml:4:10"

  Scenario: An anchor may still have a colon, and scalars are typed as before
    Given I provide input YAML: [&k: on, *k: ]
    And the syntax is lenient
    When I load it
    Then the result shall be: ["on", "on"]

  Scenario Outline: The preset <preset> is lenient
    Given I provide input YAML: a: 'x'# c
    And the preset is "<preset>"
    When I load it
    Then the result shall be: {a: x}

    Examples:
      | preset         |
      | home-assistant |
      | yamlplus       |
      | yaml-io        |

  Scenario: The help for a repeated << says which wins, and keeps that result
    Given I provide input YAML: [&a {x: 1}, &b {x: 2}, &c {x: 3}, {<<: *a, <<: [*b, *c]}]
    When I load it
    Then the error shall be "duplicate-key" at "input.yaml:1:44"
    And the help shall contain "the last one wins; to get that, write <<: [*b, *c, *a]"
