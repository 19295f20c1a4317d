Feature: The yaml-io preset reads as PyYAML does, and allows the working directory

  Background:
    Given the preset is "yaml-io"

  Scenario: Scalars follow YAML 1.1, in imports too
    Given I provide input YAML:
      """
      #!import flags.yaml as f
      [*f.all, no]
      """
    And I create a file "flags.yaml" with content: &all [on, 010, 1_000, 1:30, 1e3]
    When I load it
    Then the result shall be: [[true, 8, 1000, 90, "1e3"], false]

  Scenario: The last duplicate key is taken, with a warning
    Given I provide input YAML: {a: 1, a: 2}
    When I load it
    Then the result shall be: a: 2
    And there shall be a warning "duplicate-key" at "input.yaml:1:8"

  Rule: A router between versions and their users moves them all at once

    Background:
      Given the input YAML is in a directory "shops/leeds"
      And I provide input YAML:
        """
        #!import ../../shared/stable/router.yml as base
        - *base.print
        - *base.bind
        """
      And I create these files:
        | shared/versions/v2/steps.yml | - &print offset\n- &bind sewn |

    Scenario: Three layers
      Given I create a file "shared/stable/router.yml" with content:
        """
        #!import ../versions/v2/steps.yml as v

        #!export v.print, v.bind
        """
      When I load it
      Then the result shall be: [offset, sewn]

    Scenario Outline: The router has <mistake>
      Given I create a file "shared/stable/router.yml" with content: #!import <path> as v
      When I load it
      Then the error shall be "file-not-found" at "shared/stable/router.yml:1:1"
      And the chain shall be "shops/leeds/input.yaml:1:1"
      And the help shall contain ""../versions/v2/steps.yml""

      Examples:
        | mistake          | path                        |
        | a typo           | ../versions/v2/stps.yml     |
        | one ../ too many | ../../versions/v2/steps.yml |
        | both mistakes    | ../../versions/v2/stps.yml  |
