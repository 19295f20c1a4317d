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
