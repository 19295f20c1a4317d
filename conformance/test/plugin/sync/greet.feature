Feature: A third-party tag

  Background:
    Given I create a file "name.txt" with content:
      """
      Ines
      """

  Scenario: It reads a file
    Given I provide input YAML:
      """
      line: !greet name.txt
      """
    When I load it
    Then the result shall be:
      """
      line: Hello, Ines
      """

  Scenario: Its faults have a place
    Given I provide input YAML: line: !greet nobody.txt
    When I load it
    Then the error shall be "file-not-found" at "input.yaml:1:7"

  Scenario: A variable that a step sets
    Given the variable "name" is "who.txt"
    And I create a file "who.txt" with content: you
    And I provide input YAML: [!format "${name}", !greet who.txt]
    When I load it
    Then the result shall be: [who.txt, "Hello, you"]
