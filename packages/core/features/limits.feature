Feature: Limits hold for a result as if it were expanded

  Scenario: Aliases that multiply are refused by default
    Given I provide input YAML:
      """
      - &a [x, x, x, x, x, x, x, x, x, x]
      - &b [*a, *a, *a, *a, *a, *a, *a, *a, *a, *a]
      - &c [*b, *b, *b, *b, *b, *b, *b, *b, *b, *b]
      - &d [*c, *c, *c, *c, *c, *c, *c, *c, *c, *c]
      - &e [*d, *d, *d, *d, *d, *d, *d, *d, *d, *d]
      - &f [*e, *e, *e, *e, *e, *e, *e, *e, *e, *e]
      - &g [*f, *f, *f, *f, *f, *f, *f, *f, *f, *f]
      """
    When I load it
    Then the error shall be "limit-exceeded"
    And the help shall contain "limits.nodes"

  Rule: Each limit can be set

    Background:
      Given I provide input YAML: [!xref a.yaml, !xref a.yaml]
      And I create these files:
        | a.yaml | !reference b.yaml                          |
        | b.yaml | !include c.yaml                            |
        | c.yaml | [abcde, fghij, klmno, pqrst, uvwxy, z1234] |

    Scenario Outline: <limit> at <most> is too low
      Given the limit "<limit>" is <most>
      When I load it
      Then the error shall be "limit-exceeded"
      And the help shall contain "limits.<limit>"

      Examples:
        | limit      | most |
        | fileBytes  | 41   |
        | fileNodes  | 6    |
        | nodes      | 14   |
        | textLength | 59   |
        | depth      | 3    |

    Scenario: A result that just fits is accepted
      Given the limit "fileBytes" is 42
      And the limit "fileNodes" is 7
      And the limit "nodes" is 15
      And the limit "textLength" is 60
      When I load it
      Then there shall be no warnings
