Feature: Inlining replaces references, and checking leaves them

  Scenario: Every reference is replaced
    Given I provide input YAML: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {$ref: "#/components/schemas/A"}}}}}}}}, components: {schemas: {A: {items: {$ref: b.yaml, title: own}}}}}
    And I create a file "b.yaml" with content: {title: b, type: string}
    And references are inlined
    When I load it
    Then the result shall be: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {items: {title: own, type: string}}}}}}}}}, components: {schemas: {A: {items: {title: own, type: string}}}}}

  Scenario: One that would make a cycle stays
    Given I provide input YAML: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {$ref: "Tree.yaml"}}}}}}}}}
    And I create a file "Tree.yaml" with content: {items: {$ref: "#"}, not: {$ref: "leaf.yaml"}}
    And I create a file "leaf.yaml" with content: {title: l}
    And references are inlined
    When I load it
    Then the result shall be: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {items: {$ref: "#/components/schemas/Tree"}, not: {title: l}}}}}}}}}, components: {schemas: {Tree: {items: {$ref: "#/components/schemas/Tree"}, not: {title: l}}}}}

  Scenario: A check gives the entry as it is
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: "a.yaml"}}}}
    And I create a file "a.yaml" with content: {}
    And references are checked
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {$ref: "a.yaml"}}}}
