Feature: !xref gives a file's first document, or an anchor in any

  Background:
    Given I create these files:
      | beds.yaml       | &first {crop: &crop leek}\n---\n[&late kale, &crop chard]                |
      | soil.yaml       | - &ph 6\n- &loam {ph: *ph, wet: false}\n- &clay {wet: true, heavy: true} |
      | plot#2.yaml     | &row beans                                                               |
      | pond            | &fish carp                                                               |
      | pond#fish       | a whole file                                                             |
      | shed/tools.yaml | !xref "soil.yaml#ph"                                                     |
      | shed/soil.yaml  | &ph 1                                                                    |
      | fallow.yaml     | # resting                                                                |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                                | input                                   | result                   |
      | A file is its first document        | !xref "beds.yaml"                       | {crop: leek}             |
      | An anchor in a later document       | !xref "beds.yaml#late"                  | kale                     |
      | An anchor's last definition         | !xref "beds.yaml#crop"                  | chard                    |
      | Aliases belong to the anchor's file | [&ph 0, !xref "soil.yaml#loam"]         | [0, {ph: 6, wet: false}] |
      | A leading ./                        | !xref "./beds.yaml#late"                | kale                     |
      | A name with a hash                  | !xref "plot#2.yaml"                     | beans                    |
      | The split is at the last hash       | !xref "plot#2.yaml#row"                 | beans                    |
      | The whole string is tried first     | !xref "pond#fish"                       | a whole file             |
      | Paths start from the entry's folder | !xref "shed/tools.yaml"                 | 6                        |
      | An anchor of the same file          | [!xref "input.yaml#n", &n 2]            | [2, 2]                   |
      | Under <<, own keys win              | {<<: !xref "soil.yaml#loam", wet: very} | {ph: 6, wet: very}       |

  Scenario: A list under << mixes xrefs, aliases and mappings
    Given I provide input YAML:
      """
      sun: &sun {light: full, ph: 7}
      bed:
        <<: [*sun, !xref "soil.yaml#loam", {heavy: no way}, !xref "soil.yaml#clay"]
      """
    When I load it
    Then the result shall be:
      """
      sun: {light: full, ph: 7}
      bed: {light: full, ph: 7, wet: false, heavy: no way}
      """

  Scenario Outline: <case> is an error
    Given I provide input YAML: x: !xref <argument>
    When I load it
    Then the error shall be "<code>" at "input.yaml:1:4"

    Examples:
      | case                    | argument          | code             |
      | A missing file          | "gone.yaml#a"     | file-not-found   |
      | A missing anchor        | "beds.yaml#early" | anchor-not-found |
      | An empty anchor         | "beds.yaml#"      | anchor-not-found |
      | An anchor with no file  | "#late"           | bad-argument     |
      | A file with no document | "fallow.yaml"     | no-document      |
      | A list                  | [beds.yaml]       | bad-argument     |
      | A mapping               | {path: beds.yaml} | bad-argument     |

  Scenario: A root that is given is allowed too
    Given I provide input YAML: !xref "soil.yaml#ph"
    And the input YAML is in a directory "plans"
    And the root is "shed"
    When I load it
    Then the result shall be: 1

  Scenario: One allowed file serves its anchors
    Given I provide input YAML: !xref "../soil.yaml#ph"
    And the input YAML is in a directory "plans"
    And I explicitly allow the path "soil.yaml" to be resolved
    When I load it
    Then the result shall be: 6

  Scenario: A cycle is named in upstream's words
    Given I provide input YAML: !xref hen.yaml
    And I create these files:
      | hen.yaml | from: !xref egg.yaml |
      | egg.yaml | from: !xref hen.yaml |
    When I load it
    Then the error shall be "cycle"
    And the message shall contain "circular dependency detected"
