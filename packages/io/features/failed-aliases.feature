Feature: An alias that fails says why

  Background:
    Given I create these files:
      | paper.yaml | &weight 90                                   |
      | hub.yaml   | #!import paper.yaml as p                     |
      | slip.yaml  | #!import paper.yaml as p\n# !export p.weight |

  Scenario Outline: <case>
    Given I provide input YAML:
      """
      <first line>
      a: <alias>
      """
    When I load it
    Then the error shall be "<code>" at "input.yaml:2:4"
    And the message shall contain "<message>"
    And the help shall contain "<help>"

    Examples:
      | case                      | first line                   | alias         | code             | message      | help                   |
      | No such namespace         | # no import                  | *stock.weight | anchor-not-found | "stock"      | #!import PATH as stock |
      | A misspelt namespace      | #!import paper.yaml as stock | *stok.weight  | anchor-not-found | "stok"       | did you mean "stock"?  |
      | A misspelt anchor         | #!import paper.yaml as stock | *stock.wieght | anchor-not-found | "paper.yaml" | did you mean "weight"? |
      | A missing namespace       | #!import paper.yaml as stock | *weight       | anchor-not-found | "weight"     | stock.weight           |
      | Imported but not exported | #!import hub.yaml as hub     | *hub.weight   | not-exported     | "hub.yaml"   | #!export p.weight      |
      | Reaching through a file   | #!import hub.yaml as hub     | *hub.p.weight | not-exported     | "hub.yaml"   | use hub.weight         |
      | A space in #!import       | # !import paper.yaml as p    | *p.weight     | anchor-not-found | "p"          | exactly "#!import "    |
      | A space in #!export       | #!import slip.yaml as s      | *s.weight     | not-exported     | "slip.yaml"  | slip.yaml:2:1          |

  Scenario: An indented directive is named as the cause
    Given I provide input YAML:
      """
      a:
        #!import paper.yaml as p
        b: *p.weight
      """
    When I load it
    Then the error shall be "anchor-not-found" at "input.yaml:3:6"
    And the help shall contain "column 0"

  Scenario: A file does not see the imports of its importer
    Given I provide input YAML:
      """
      #!import paper.yaml as p
      #!import card.yaml as c
      a: *c.card
      """
    And I create a file "card.yaml" with content: &card [*p.weight]
    When I load it
    Then the error shall be "anchor-not-found" at "card.yaml:1:8"
