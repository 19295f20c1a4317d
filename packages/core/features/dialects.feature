Feature: With no preset, every dialect leads into every other

  Scenario: An imported anchor holds a !reference-all
    Given I provide input YAML:
      """
      #!import choir/index.yaml as choir
      voices: *choir.voices
      """
    And I create these files:
      | choir/index.yaml      | all: &voices !reference-all parts/*.yaml |
      | choir/parts/alto.yaml | Ama                                      |
      | choir/parts/bass.yaml | Bram                                     |
    When I load it
    Then the result shall be: voices: [Ama, Bram]

  Scenario: An !xref and an !include stand under !merge
    Given I provide input YAML: !merge [!xref "score.yaml#slow", !include key.yaml]
    And I create these files:
      | score.yaml | [&slow {tempo: 60, key: C}] |
      | key.yaml   | key: D                      |
    When I load it
    Then the result shall be: {tempo: 60, key: D}

  Scenario: An anchor inside !ignore is imported, and cross-referenced
    Given I provide input YAML:
      """
      #!import score.yaml as score
      [*score.tempo, !xref "score.yaml#tempo", !include score.yaml]
      """
    And I create a file "score.yaml" with content: hidden: !ignore [&tempo 60]
    When I load it
    Then the result shall be: [60, 60, {}]

  Scenario: An ignored node is dropped, whichever dialect reaches it
    Given I provide input YAML:
      """
      #!import rest.yaml as r
      [*r.rest, !xref rest.yaml, !include rest.yaml, !reference rest.yaml, note]
      """
    And I create a file "rest.yaml" with content: &rest !ignore silence
    When I load it
    Then the result shall be: [note]

  Scenario: An imported alias is the argument of a tag
    Given I provide input YAML:
      """
      #!import names.yaml as names
      !reference {path: *names.file}
      """
    And I create these files:
      | names.yaml | [&file hymn.yaml] |
      | hymn.yaml  | verses: 4         |
    When I load it
    Then the result shall be: verses: 4

  Scenario: !xref starts from the root, and the others from their own file
    Given I provide input YAML: !reference sub/all.yaml
    And I create these files:
      | sub/all.yaml | #!import who.yaml as w\n[!xref who.yaml, !reference who.yaml, !include who.yaml, *w.who] |
      | sub/who.yaml | &who inner                                                                               |
      | who.yaml     | &who outer                                                                               |
    When I load it
    Then the result shall be: [outer, inner, inner, inner]

  Scenario: A root moves only !xref
    Given I provide input YAML: [!xref who.yaml, !reference who.yaml]
    And the input YAML is in a directory "app"
    And the root is "lib"
    And I create these files:
      | app/who.yaml | app |
      | lib/who.yaml | lib |
    When I load it
    Then the result shall be: [lib, app]

  Scenario: A cycle passes through three dialects
    Given I provide input YAML: start: !reference a.yaml
    And I create these files:
      | a.yaml | next: !xref b.yaml                  |
      | b.yaml | #!import c.yaml as c\nnext: *c.back |
      | c.yaml | - &back [!reference a.yaml]         |
    When I load it
    Then the error shall be "cycle"
    And the message shall contain "a.yaml:1:7"
    And the message shall contain "b.yaml:2:7"
    And the message shall contain "c.yaml:1:10"

  Scenario: A chain passes through every dialect
    Given I provide input YAML: start: !reference a.yaml
    And I create these files:
      | a.yaml | next: !xref b.yaml                 |
      | b.yaml | - !include c.yaml                  |
      | c.yaml | #!import d.yaml as d\nlast: *d.end |
      | d.yaml | - &end [!reference gone.yaml]      |
    When I load it
    Then the error shall be "file-not-found" at "d.yaml:1:9"
    And the chain shall be "c.yaml:1:1, c.yaml:2:7, b.yaml:1:3, a.yaml:1:7, input.yaml:1:8"

  Scenario Outline: <input> cannot leave the sandbox
    Given I provide input YAML: <input>
    And the input YAML is in a directory "app"
    And I create a file "lib/part.yaml" with content: &a 1
    When I load it
    Then the error shall be "<code>" at "app/input.yaml:1:1"

    Examples:
      | input                                  | code            |
      | !xref ../lib/part.yaml#a               | outside-sandbox |
      | !include ../lib/part.yaml              | outside-sandbox |
      | !include_dir_list ../lib               | outside-sandbox |
      | !include_dir_named ../gone             | outside-sandbox |
      | #!import ../lib/part.yaml as p         | outside-sandbox |
      | !xref "@FOLDER@/lib/part.yaml"         | bad-path        |
      | !include "@FOLDER@/lib/part.yaml"      | bad-path        |
      | !include_dir_list "@FOLDER@/app"       | bad-path        |
      | #!import "@FOLDER@/lib/part.yaml" as p | bad-path        |

  Scenario Outline: <tag> is unknown with no preset
    Given I provide input YAML: <tag> HOME
    When I load it
    Then the error shall be "unknown-tag" at "input.yaml:1:1"

    Examples:
      | tag      |
      | !env_var |
      | !secret  |

  Scenario: A preset has only its own dialect
    Given the preset is "reference"
    And I provide input YAML: [!reference part.yaml, !include part.yaml]
    And I create a file "part.yaml" with content: 1
    When I load it
    Then the error shall be "unknown-tag" at "input.yaml:1:24"

  Scenario: Standard input acts as a file in the working directory
    Given I provide input YAML: [!reference part.yaml, !xref part.yaml]
    And the input YAML is in a directory "elsewhere"
    And I create a file "part.yaml" with content: 1
    When I run "yref - --format json"
    Then the result shall be: [1, 1]
