Feature: !duration gives seconds

  Scenario: A number with a unit
    Given I provide input YAML: timeout: !duration 15m
    When I load it
    Then the result shall be: {timeout: 900}

  Scenario: A number without one
    Given I provide input YAML: timeout: !duration 15
    When I load it
    Then the error shall be "bad-duration" at "input.yaml:1:10"
