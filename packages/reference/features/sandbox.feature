Feature: Paths are literal, and stay inside the sandbox

  Background:
    Given the input YAML is in a directory "app"
    And I create these files:
      | app/own.yaml      | own                   |
      | lib/one.yaml      | one                   |
      | lib/two.yaml      | two                   |
      | lib/next.yaml     | [!reference two.yaml] |
      | app-old/left.yaml | left                  |

  Scenario: Spaces, percent signs, hashes and accents mean themselves
    Given I provide input YAML: [!reference "a b.yaml", !reference "a%20b.yaml", !reference "é #1 [x].yaml"]
    And I create these files:
      | app/a b.yaml      | space   |
      | app/a%20b.yaml    | percent |
      | app/é #1 [x].yaml | hash    |
    When I load it
    Then the result shall be: [space, percent, hash]

  Scenario Outline: <case> is refused
    Given I provide input YAML: x: <input>
    And I create a symlink "app/door" pointing to "lib"
    And I create a symlink "app/broken.yaml" pointing to "lib/gone.yaml"
    When I load it
    Then the error shall be "<code>" at "app/input.yaml:1:4"

    Examples:
      | case                                | input                              | code            |
      | An absolute path, even inside       | !reference "@FOLDER@/app/own.yaml" | bad-path        |
      | An absolute glob                    | !reference-all "@FOLDER@/app/o*"   | bad-path        |
      | A file outside                      | !reference ../lib/one.yaml         | outside-sandbox |
      | A missing file outside, in like way | !reference ../lib/gone.yaml        | outside-sandbox |
      | A folder outside, in like way       | !reference ../lib                  | outside-sandbox |
      | A folder whose name starts the same | !reference ../app-old/left.yaml    | outside-sandbox |
      | A link that leads outside           | !reference door/one.yaml           | outside-sandbox |
      | A broken link that leads outside    | !reference broken.yaml             | outside-sandbox |
      | A folder                            | !reference .                       | not-a-file      |

  Scenario: An error suggests no name from outside
    Given I provide input YAML: !reference ../lib/onr.yaml
    When I load it
    Then the error shall be "outside-sandbox"
    And the help shall contain "allow"
    And no diagnostic shall show "one.yaml"

  Scenario: A path may leave the folder and come back
    Given I provide input YAML: !reference ../app/own.yaml
    When I load it
    Then the result shall be: own

  Scenario: An allowed folder is readable
    Given I provide input YAML: !reference ../lib/next.yaml
    And I explicitly allow the path "lib" to be resolved
    When I load it
    Then the result shall be: [two]

  Scenario: An allowed file does not open its folder
    Given I provide input YAML: !reference ../lib/next.yaml
    And I explicitly allow the path "lib/next.yaml" to be resolved
    When I load it
    Then the error shall be "outside-sandbox" at "lib/next.yaml:1:2"

  Scenario: A path starts from the real place of a linked file
    Given I provide input YAML: !reference link.yaml
    And I create a file "app/two.yaml" with content: beside the link
    And I create a symlink "app/link.yaml" pointing to "lib/next.yaml"
    And I explicitly allow the path "lib" to be resolved
    When I load it
    Then the result shall be: [two]

  Scenario: Matches outside are left out, with a warning
    Given I provide input YAML: !reference-all "../*/[ol]*.yaml"
    And I explicitly allow the path "lib/one.yaml" to be resolved
    When I load it
    Then the result shall be: [own, one]
    And there shall be a warning "outside-sandbox" at "app/input.yaml:1:1"
    And no diagnostic shall show "left.yaml"

  Scenario: The warning does not tell whether anything lies outside
    Given I provide input YAML: !reference-all ../nowhere/*.yaml
    When I load it
    Then the result shall be: []
    And there shall be a warning "outside-sandbox"

  Scenario: A glob does not follow a link out of the sandbox
    Given I provide input YAML: !reference-all "**/o*.yaml"
    And I create a symlink "app/door" pointing to "lib"
    When I load it
    Then the result shall be: [own]
