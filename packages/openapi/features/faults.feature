Feature: A broken reference is reported at its line

  Scenario: A missing file, with the chain and the nearest name
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: "a.yaml"}}}}
    And I create a file "a.yaml" with content: items: {$ref: pett.yaml}
    And I create a file "pet.yaml" with content: {}
    And references are checked
    When I load it
    Then the error shall be "file-not-found" at "a.yaml:1:15"
    And the chain shall be "input.yaml:1:51"
    And the help shall contain "pet.yaml"

  Scenario: A pointer that leads nowhere
    Given I provide input YAML: a: {$ref: "b.yaml#/Pett"}
    And I create a file "b.yaml" with content: Pet: 1
    And references are bundled
    When I load it
    Then the error shall be "path-not-found" at "input.yaml:1:11"
    And the help shall contain "Pet"

  Scenario: A cycle where there are no components
    Given I provide input YAML: a: {$ref: b.yaml}
    And I create a file "b.yaml" with content: c: {$ref: b.yaml}
    And references are bundled
    When I load it
    Then the error shall be "cycle" at "b.yaml:1:11"

  Scenario: References that lead only to each other
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: "#/components/schemas/B"}, B: {$ref: "#/components/schemas/A"}}}}
    And references are checked
    When I load it
    Then the error shall be "cycle" at "input.yaml:1:51"

  Scenario: A pointer that leads through itself
    Given I provide input YAML: a: {$ref: "#/a/b"}
    And references are bundled
    When I load it
    Then the error shall be "cycle" at "input.yaml:1:11"

  Scenario: Keys beside a target that is no mapping
    Given I provide input YAML: a: {$ref: b.yaml, c: 1}
    And I create a file "b.yaml" with content: [1]
    And references are bundled
    When I load it
    Then the error shall be "bad-merge" at "input.yaml:1:11"

  Scenario: A file of several documents
    Given I provide input YAML: a: {$ref: b.yaml}
    And I create a file "b.yaml" with content:
      """
      a: 1
      ---
      a: 2
      """
    And references are bundled
    When I load it
    Then the error shall be "multiple-documents" at "input.yaml:1:11"

  Scenario: A URI that no schema has
    Given I provide input YAML: a: {$ref: "file:///etc/hosts"}
    And references are bundled
    When I load it
    Then the error shall be "bad-path" at "input.yaml:1:11"

  Scenario: An encoded .. does not leave the sandbox
    Given I provide input YAML: a: {$ref: "%2E%2E%2Fb.yaml"}
    And I create a file "b.yaml" with content: 1
    And the input YAML is in a directory "in"
    And references are bundled
    When I load it
    Then the error shall be "outside-sandbox" at "in/input.yaml:1:11"
