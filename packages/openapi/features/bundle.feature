Feature: A bundle is one document with only local references

  Scenario: A schema is put among the components, once
    Given I provide input YAML: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {allOf: [{$ref: "m/Pet.yaml"}, {$ref: "./m/../m/Pet.yaml"}]}}}}}}}}}
    And I create a file "m/Pet.yaml" with content: {type: object}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {allOf: [{$ref: "#/components/schemas/Pet"}, {$ref: "#/components/schemas/Pet"}]}}}}}}}}, components: {schemas: {Pet: {type: object}}}}

  Scenario: A pointer gives its last segment as the name
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {items: {$ref: "all.yaml#/a~1b/c%20d"}}}}}
    And I create a file "all.yaml" with content: {a/b: {c d: {type: string}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {items: {$ref: "#/components/schemas/c_d"}}, c_d: {type: string}}}}

  Scenario: The entry gives a target its home
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {items: {$ref: "pet.yaml"}}, Animal: {$ref: "pet.yaml"}}}}
    And I create a file "pet.yaml" with content: {items: {$ref: "#"}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {items: {$ref: "#/components/schemas/Animal"}}, Animal: {items: {$ref: "#/components/schemas/Animal"}}}}}

  Scenario: So does an index that stands for a whole section
    Given I provide input YAML: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {$ref: "#/components/schemas/Pet/items"}}}}}}}}, components: {schemas: {$ref: "index.yaml"}}}
    And I create a file "index.yaml" with content: {Pet: {$ref: "p.yaml"}, B: {items: {$ref: "#/Pet"}}}
    And I create a file "p.yaml" with content: {items: {}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, paths: {/a: {get: {responses: {default: {content: {x: {schema: {$ref: "#/components/schemas/Pet/items"}}}}}}}}, components: {schemas: {Pet: {items: {}}, B: {items: {$ref: "#/components/schemas/Pet"}}}}}

  Scenario: A reference with keys beside it is no home, and keeps them
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: p.yaml, title: t}}}}
    And I create a file "p.yaml" with content: {title: p}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {$ref: "#/components/schemas/p", title: t}, p: {title: p}}}}

  Scenario: Names that collide take as much of their paths as tells them apart
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {allOf: [{$ref: "x/a/Error.yaml"}, {$ref: "x/b/Error.yaml"}, {$ref: "x/A.yaml"}]}}}}
    And I create a file "x/a/Error.yaml" with content: {title: a}
    And I create a file "x/b/Error.yaml" with content: {title: b}
    And I create a file "x/A.yaml" with content: {title: c}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {allOf: [{$ref: "#/components/schemas/a_Error"}, {$ref: "#/components/schemas/b_Error"}, {$ref: "#/components/schemas/x_A"}]}, a_Error: {title: a}, b_Error: {title: b}, x_A: {title: c}}}}

  Scenario: A fragment names the entry by its path, or by a pointer alone
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: "a.yaml"}, B: {}}}}
    And I create a file "a.yaml" with content: {allOf: [{$ref: "input.yaml#/components/schemas/B"}, {$ref: "#/components/schemas/B"}]}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {allOf: [{$ref: "#/components/schemas/B"}, {$ref: "#/components/schemas/B"}]}, B: {}}}}

  Scenario: A discriminator takes paths, names, and the pointers that the bundle will have
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {oneOf: [{$ref: "Cat.yaml"}], discriminator: {mapping: {a: Cat.yaml, b: Dog, c: "#/components/schemas/Cat"}}}}}}
    And I create a file "Cat.yaml" with content: {}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {oneOf: [{$ref: "#/components/schemas/Cat"}], discriminator: {mapping: {a: "#/components/schemas/Cat", b: Dog, c: "#/components/schemas/Cat"}}}, Cat: {}}}}

  Scenario: Elsewhere the target takes its place, and the keys beside it win
    Given I provide input YAML: {openapi: 3.0.3, paths: {/a: {get: {$ref: op.yaml, summary: own}}}, info: {description: {$ref: "about%20us.md"}}}
    And I create a file "op.yaml" with content: {summary: s, parameters: {$ref: "list.yaml"}}
    And I create a file "list.yaml" with content: [{name: p}]
    And I create a file "about us.md" with content: # Us
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, paths: {/a: {get: {summary: own, parameters: [{name: p}]}}}, info: {description: "# Us"}}

  Scenario: A property named $ref is data
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {properties: {$ref: {type: string}}}}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {properties: {$ref: {type: string}}}}}}
    And there shall be no warnings

  Scenario: A pointer in an example that leads nowhere is data
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {example: {$ref: "#/x"}}}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {example: {$ref: "#/x"}}}}}
    And there shall be a warning "broken-reference"

  Scenario: Nothing is fetched
    Given I provide input YAML: {openapi: 3.0.3, components: {schemas: {A: {$ref: "https://example.com/a.yaml#/B"}}}}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {$ref: "https://example.com/a.yaml#/B"}}}}
    And there shall be a warning "remote-reference" at "input.yaml:1:51"

  Scenario: OpenAPI 2 has its components at the top
    Given I provide input YAML: {swagger: "2.0", paths: {/a: {parameters: [{$ref: "P.yaml"}]}}}
    And I create a file "P.yaml" with content: {schema: {$ref: "S.json"}}
    And I create a file "S.json" with content: {"type": "string"}
    And references are bundled
    When I load it
    Then the result shall be: {swagger: "2.0", paths: {/a: {parameters: [{$ref: "#/parameters/P"}]}}, definitions: {S: {type: string}}, parameters: {P: {schema: {$ref: "#/definitions/S"}}}}

  Scenario: From OpenAPI 3.1, a path is a kind of component
    Given I provide input YAML: {openapi: 3.1.0, paths: {/a: {$ref: "a.yaml"}}}
    And I create a file "a.yaml" with content: {summary: s}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.1.0, paths: {/a: {$ref: "#/components/pathItems/a"}}, components: {pathItems: {a: {summary: s}}}}

  Scenario: From OpenAPI 3.2, a media type is one
    Given I provide input YAML: {openapi: 3.2.0, components: {responses: {R: {content: {x: {$ref: "m.yaml"}}}}}}
    And I create a file "m.yaml" with content: {itemSchema: {$ref: "S.yaml"}}
    And I create a file "S.yaml" with content: {}
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.2.0, components: {responses: {R: {content: {x: {$ref: "#/components/mediaTypes/m"}}}}, schemas: {S: {}}, mediaTypes: {m: {itemSchema: {$ref: "#/components/schemas/S"}}}}}

  Scenario: An AsyncAPI 3 operation names its message by way of its channel
    Given I provide input YAML: {asyncapi: 3.0.0, channels: {c: {$ref: "c.yaml"}}, operations: {o: {channel: {$ref: "c.yaml"}, messages: [{$ref: "c.yaml#/messages/m"}]}}}
    And I create a file "c.yaml" with content: {messages: {m: {}}}
    And references are bundled
    When I load it
    Then the result shall be: {asyncapi: 3.0.0, channels: {c: {messages: {m: {}}}}, operations: {o: {channel: {$ref: "#/channels/c"}, messages: [{$ref: "#/channels/c/messages/m"}]}}}

  Scenario: An Avro schema is no component
    Given I provide input YAML: {asyncapi: 2.6.0, channels: {c: {publish: {message: {$ref: "M.yaml"}}}}}
    And I create a file "M.yaml" with content: {schemaFormat: application/vnd.apache.avro, payload: {$ref: "p.avsc"}}
    And I create a file "p.avsc" with content: {"type": "record"}
    And references are bundled
    When I load it
    Then the result shall be: {asyncapi: 2.6.0, channels: {c: {publish: {message: {$ref: "#/components/messages/M"}}}}, components: {messages: {M: {schemaFormat: application/vnd.apache.avro, payload: {type: record}}}}}

  Scenario: Plain data has no components
    Given I provide input YAML: {a: {$ref: "x.yaml#/k/1"}, b: {$ref: "#/a"}}
    And I create a file "x.yaml" with content: {k: [0, 1]}
    And references are bundled
    When I load it
    Then the result shall be: {a: 1, b: {$ref: "#/a"}}

  Scenario: A path starts from the file that wrote it, whichever tag brought it
    Given I provide input YAML: {openapi: 3.0.3, components: !include d/c.yaml }
    And I create a file "d/c.yaml" with content: {schemas: {A: {$ref: "a.yaml"}}}
    And I create a file "d/a.yaml" with content: !deep-merge [{title: a}, {format: !format "v${self:openapi}"}]
    And references are bundled
    When I load it
    Then the result shall be: {openapi: 3.0.3, components: {schemas: {A: {title: a, format: v3.0.3}}}}
