Feature: Flattening does not change what the next tool reads

  Scenario: Order, quotes, spellings, standard tags and block scalars are kept
    Given I provide input YAML: !reference part.yaml
    And I create a file "part.yaml" with content:
      """
      zone: "north"
      9: 'nine'
      mode: 0644
      on: yes
      version: 1.10
      top: .inf
      icon: !!binary aGk=
      script: |
        sweep
        mop
      note: >-
        one line
      last: 0x1F
      """
    When I compile it to YAML
    Then the output shall be:
      """
      zone: "north"
      9: 'nine'
      mode: 0644
      on: yes
      version: 1.10
      top: .inf
      icon: !!binary aGk=
      script: |
        sweep
        mop
      note: >-
        one line
      last: 0x1F
      """

  Scenario: Aliases and merges are expanded, and documents stay apart
    Given I provide input YAML:
      """
      base: &base
        a: 1
      copy:
        <<: *base
        b: 2
      ---
      second: true
      """
    When I compile it to YAML
    Then the output shall be:
      """
      base:
        a: 1
      copy:
        a: 1
        b: 2
      ---
      second: true
      """

  Scenario: Keys that JSON cannot hold are fine
    Given I provide input YAML:
      """
      1: number
      "1": text
      ? - x
      : list
      """
    When I compile it to YAML
    Then the output shall be:
      """
      1: number
      "1": text
      ? - x
      : list
      """

  Scenario: A kept tag stays a tag
    Given I provide input YAML: name: !Ref bucket
    And unknown tags are kept
    When I compile it to YAML
    Then the output shall be: name: !Ref bucket

  Scenario: A spelling changes if YAML 1.2 would read it as another value
    Given I provide input YAML:
      """
      %YAML 1.1
      ---
      - on
      - 010
      - 1e3
      - 1.10
      """
    When I compile it to YAML
    Then the output shall be:
      """
      - true
      - 8
      - "1e3"
      - 1.10
      """

  Scenario: A string made by a tag is quoted if 1.1 or 1.2 would read it as anything else
    Given the preset is "home-assistant"
    And I provide input YAML:
      """
      - !env_var YREF_UNSET off
      - !env_var YREF_UNSET 12:30
      - !env_var YREF_UNSET 0o17
      - !env_var YREF_UNSET porch
      """
    And the environment variable "YREF_UNSET" is not set
    When I compile it to YAML
    Then the output shall be:
      """
      - "off"
      - "12:30"
      - "0o17"
      - porch
      """
