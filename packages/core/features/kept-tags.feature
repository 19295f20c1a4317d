Feature: A tag that is kept for another tool changes nothing that it holds

  Background:
    Given unknown tags are kept

  Scenario: A scalar under it is its text
    Given I provide input YAML: [!Ref 010, !input on, !Ref 1.10, !Ref ~, !GetAZs , !If [010, true]]
    And the preset is "home-assistant"
    When I load it
    Then the result shall be:
      """
      [{"!Ref": "010"}, {"!input": "on"}, {"!Ref": "1.10"}, {"!Ref": "~"}, {"!GetAZs": ""}, {"!If": [8, true]}]
      """

  Scenario: YAML output keeps its spelling, with no warning
    Given I provide input YAML: [!Ref 010, !Ref "010"]
    When I compile it to YAML
    Then the output shall be:
      """
      - !Ref 010
      - !Ref "010"
      """
    And there shall be no warnings

  Scenario: A kept path that comes from another folder gets a warning
    Given I provide input YAML: !include rooms/hall.yaml
    And I create a file "rooms/hall.yaml" with content: !include {file: lamp.yaml, vars: {id: 1}}
    When I load it
    Then there shall be a warning "path-moved" at "rooms/hall.yaml:1:17"

  Scenario: So does one that is written to another folder
    Given I provide input YAML: !include {file: lamp.yaml}
    And I create a file "out/keep" with content: x
    When I run "yref input.yaml --unknown-tags keep -o out/a.yaml"
    Then there shall be a warning "path-moved" at "input.yaml:1:17"

  Scenario: One that stays in its folder gets none
    Given I provide input YAML: !include hall.yaml
    And I create a file "hall.yaml" with content: !include {file: lamp.yaml}
    When I load it
    Then there shall be no warnings
