Feature: A third-party tag that waits

  Scenario: It is awaited
    Given I provide input YAML: [!later tea]
    When I load it
    Then the result shall be: [tea]
