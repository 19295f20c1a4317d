Feature: Under the preset, paths and secrets start from the path by which a file was reached

  Background:
    Given the preset is "home-assistant"

  Scenario: One file that is linked into two rooms gives two results
    Given I provide input YAML: [!include hall/lamp.yaml, !include den/lamp.yaml]
    And I create these files:
      | common/lamp.yaml    | [!secret key, !include name.yaml] |
      | common/name.yaml    | common                            |
      | common/secrets.yaml | key: of-common                    |
      | hall/name.yaml      | hall                              |
      | hall/secrets.yaml   | key: of-hall                      |
      | den/name.yaml       | den                               |
      | secrets.yaml        | key: of-top                       |
    And I create a symlink "hall/lamp.yaml" pointing to "common/lamp.yaml"
    And I create a symlink "den/lamp.yaml" pointing to "common/lamp.yaml"
    When I load it
    Then the result shall be: [[of-hall, hall], [of-top, den]]

  Scenario Outline: Above a linked folder, the search goes on where the link is: <tag>
    Given I provide input YAML: <tag>
    And I create these files:
      | store/lamps/a.yaml | [!secret key] |
      | store/secrets.yaml | key: of-store |
      | hall/secrets.yaml  | key: of-hall  |
    And I create a symlink "hall/lamps" pointing to "store/lamps"
    When I load it
    Then the result shall be: [of-hall]

    Examples:
      | tag                                |
      | !include hall/lamps/a.yaml         |
      | !include_dir_merge_list hall/lamps |
      | !include_dir_merge_list hall       |

  Scenario: A linked entry starts beside the link
    Given I create these files:
      | dotfiles/main.yaml    | [!secret key, !include name.yaml] |
      | dotfiles/name.yaml    | dotfiles                          |
      | dotfiles/secrets.yaml | key: of-dotfiles                  |
      | name.yaml             | top                               |
      | secrets.yaml          | key: of-top                       |
    And I create a symlink "input.yaml" pointing to "dotfiles/main.yaml"
    When I load it
    Then the result shall be: [of-top, top]

  Scenario: What a linked secrets.yaml includes lies beside the link
    Given I provide input YAML: !secret key
    And I create these files:
      | vault/all.yaml | key: !include key.yaml |
      | vault/key.yaml | of-vault               |
      | key.yaml       | of-top                 |
    And I create a symlink "secrets.yaml" pointing to "vault/all.yaml"
    When I load it
    Then the result shall be: of-top

  Scenario: The search passes through a folder that the path leaves again
    Given I provide input YAML: [!include hall/a.yaml, !include shared.yaml]
    And I create these files:
      | hall/a.yaml       | !include ../shared.yaml |
      | shared.yaml       | !secret key             |
      | hall/secrets.yaml | key: of-hall            |
    When I load it
    Then the error shall be "secret-not-found" at "shared.yaml:1:1"
    And the chain shall be "input.yaml:1:24"

  Scenario: A path beside the configuration looks there, then above, then in the entry's folder
    Given I provide input YAML: !include ../extra/p.yaml
    And the input YAML is in a directory "config"
    And I explicitly allow the path "." to be resolved
    And I create these files:
      | extra/p.yaml        | [!secret a, !secret b, !secret c] |
      | extra/secrets.yaml  | {a: extra}                        |
      | secrets.yaml        | {a: above, b: above}              |
      | config/secrets.yaml | {a: config, b: config, c: config} |
    When I load it
    Then the result shall be: [extra, above, config]
    And there shall be no warnings

  Scenario: A folder outside the sandbox is skipped, with a warning
    Given I provide input YAML: !include ../extra/p.yaml
    And the input YAML is in a directory "config"
    And I explicitly allow the path "extra" to be resolved
    And I create these files:
      | extra/p.yaml        | !secret b   |
      | secrets.yaml        | {b: above}  |
      | config/secrets.yaml | {b: config} |
    When I load it
    Then the result shall be: config
    And there shall be a warning "outside-sandbox" at "extra/p.yaml:1:1"

  Scenario: A secrets.yaml that is a link out of the sandbox is refused, not skipped
    Given I provide input YAML: !include hall/a.yaml
    And the input YAML is in a directory "config"
    And I create these files:
      | config/hall/a.yaml  | !secret b   |
      | vault.yaml          | {b: vault}  |
      | config/secrets.yaml | {b: config} |
    And I create a symlink "config/hall/secrets.yaml" pointing to "vault.yaml"
    When I load it
    Then the error shall be "outside-sandbox" at "config/hall/a.yaml:1:1"

  Scenario: A loop through ".." is still a cycle
    Given I provide input YAML: !include hall/a.yaml
    And I create a file "hall/a.yaml" with content: [!include ../hall/a.yaml]
    When I load it
    Then the error shall be "cycle"

  Scenario: /config and /homeassistant are the entry's folder
    Given I provide input YAML: !include a/b.yaml
    And I create these files:
      | a/b.yaml       | [!include /config/t/c.yaml, !include_dir_list /homeassistant/t/] |
      | t/c.yaml       | !secret key                                                      |
      | a/secrets.yaml | key: of-a                                                        |
      | secrets.yaml   | key: of-top                                                      |
    When I load it
    Then the result shall be: [of-top, [of-top]]

  Scenario: A dashboard below the mounted /config finds its files and its secrets
    Given I provide input YAML: [!include /homeassistant/card.yaml, !secret key]
    And the input YAML is in a directory "config/dashboards"
    And "config" is mounted on "/config"
    And I create these files:
      | config/card.yaml    | card           |
      | config/secrets.yaml | key: of-config |
    When I load it
    Then the result shall be: [card, of-config]

  Scenario Outline: <path> is refused
    Given I provide input YAML: !include <path>
    And the input YAML is in a directory "config"
    And I create a file "other.yaml" with content: 1
    When I load it
    Then the error shall be "<code>"
    And the help shall contain "<help>"

    Examples:
      | path                  | code            | help                       |
      | /config/../other.yaml | outside-sandbox | option allow               |
      | /configs/a.yaml       | bad-path        | mounts where /configs      |
      | /config/inpt.yaml     | file-not-found  | /config/input.yaml         |
