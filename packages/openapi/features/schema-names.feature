Feature: $id and $anchor name schemas

  Scenario: An anchor is found in its file
    Given I provide input YAML: {openapi: 3.1.0, components: {schemas: {A: {items: {$ref: "a.yaml#tag"}}}}}
    And I create a file "a.yaml" with content: {$defs: {Tag: {$anchor: tag}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.1.0, components: {schemas: {A: {items: {$ref: "#/components/schemas/Tag"}}, Tag: {$anchor: tag}}}}

  Scenario: A schema that names only its own parts stays as it is
    Given I provide input YAML: {openapi: 3.1.0, components: {schemas: {A: {$ref: "a.yaml"}}}}
    And I create a file "a.yaml" with content: {$id: "urn:a", items: {$ref: "#/$defs/b"}, $defs: {b: {}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.1.0, components: {schemas: {A: {$id: "urn:a", items: {$ref: "#/$defs/b"}, $defs: {b: {}}}}}}
    And there shall be no warnings

  Scenario: An $id is found in a file that is opened later
    Given I provide input YAML: {openapi: 3.1.0, components: {schemas: {A: {items: {$ref: "https://example.com/b"}}, B: {$ref: "b.yaml"}}}}
    And I create a file "b.yaml" with content: {$id: "https://example.com/b"}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.1.0, components: {schemas: {A: {items: {$ref: "#/components/schemas/B"}}, B: {$id: "https://example.com/b"}}}}
    And there shall be no warnings

  Scenario: An $id that would mislead a local reference is left out
    Given I provide input YAML: {openapi: 3.1.0, components: {schemas: {A: {$ref: "a.yaml"}}}}
    And I create a file "a.yaml" with content: {$id: "https://example.com/a", allOf: [{$ref: "b"}, {$ref: "c.yaml"}, {$ref: "far"}], $defs: {b: {$id: b}}}
    And I create a file "c.yaml" with content: {}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.1.0, components: {schemas: {A: {allOf: [{$ref: "#/components/schemas/b"}, {$ref: "#/components/schemas/c"}, {$ref: "https://example.com/far"}], $defs: {b: {$id: b}}}, b: {$id: b}, c: {}}}}
    And there shall be a warning "dropped-id" at "a.yaml:1:7"
