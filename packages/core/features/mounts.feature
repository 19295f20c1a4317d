Feature: A mount lets absolute paths lead into a folder

  Background:
    Given the input YAML is in a directory "app"
    And "lib" is mounted on "/srv/lib"
    And "other" is mounted on "/srv/lib/deep/"
    And I create these files:
      | lib/a.yaml      | 1 |
      | lib/b.yaml      | 2 |
      | lib/deep/c.yaml | 3 |
      | other/c.yaml    | 4 |

  Scenario: Every dialect can use it, and the longest prefix wins
    Given I provide input YAML:
      """
      - !reference /srv/lib/a.yaml
      - !reference-all "/srv/lib/*.yaml"
      - !xref "/srv/lib/b.yaml"
      - !include /srv/lib/deep/c.yaml
      """
    When I load it
    Then the result shall be: [1, [1, 2], 2, 4]

  Scenario: Other absolute paths are still refused
    Given I provide input YAML: !include /srv/library/a.yaml
    When I load it
    Then the error shall be "bad-path"
