Feature: yamlplus-flatten and Loader see only registered files

  Background:
    Given I create these files:
      | lib/a.yaml     | &n 1      |
      | lib/B.YML      | 2         |
      | lib/c.txt      | 3         |
      | lib/sub/d.Yaml | 4         |
      | lib/empty.yaml | # nothing |
      | bad/open.yaml  | a: @      |

  Scenario Outline: <case>
    Given I register the <kind> "<path>"
    And I provide input YAML: <input>
    When I run yamlplus-flatten
    Then the result shall be: <result>

    Examples:
      | case                            | kind      | path      | input                                    | result |
      | A file, with any extension      | file      | lib/c.txt | !xref lib/c.txt                          | 3      |
      | A directory, in any letter case | directory | lib       | [!xref lib/a.yaml#n, !xref ./lib/B.YML]  | [1, 2] |
      | A file as a tree                | tree      | lib/B.YML | !xref lib/B.YML                          | 2      |
      | A tree                          | tree      | ./lib/    | [!xref lib/a.yaml, !xref lib/sub/d.Yaml] | [1, 4] |

  Scenario Outline: <case> is an error
    Given I register the <kind> "<path>"
    And I provide input YAML: x: !xref <target>
    When I run yamlplus-flatten
    Then the error shall be "<code>"

    Examples:
      | case                                 | kind      | path       | target         | code           |
      | A file that is not registered        | file      | lib/a.yaml | lib/B.YML      | not-registered |
      | A file below a directory             | directory | lib        | lib/sub/d.Yaml | not-registered |
      | Another extension in a tree          | tree      | lib        | lib/c.txt      | not-registered |
      | Another extension as a tree          | tree      | lib/c.txt  | lib/c.txt      | not-registered |
      | A path from the registered directory | directory | lib        | a.yaml         | not-registered |
      | Referring to a file with no document | directory | lib        | lib/empty.yaml | no-document    |
      | Registering a missing file           | file      | gone.yaml  | lib/a.yaml     | file-not-found |
      | Registering a missing folder         | tree      | gone       | lib/a.yaml     | file-not-found |

  Scenario: A file is parsed when it is registered, used or not
    Given I register the directory "bad"
    And I provide input YAML: fine
    When I run yamlplus-flatten
    Then the error shall be "syntax" at "bad/open.yaml:1:4"

  Scenario: The root is the working directory, wherever the input is
    Given I register the tree "lib"
    And I provide input YAML: !xref lib/a.yaml
    And the input YAML is in a directory "jobs"
    When I run yamlplus-flatten
    Then the result shall be: 1

  Scenario: Keys sort naturally, the indent is four, and documents stay apart
    Given I provide input YAML:
      """
      a10:
        z: 1
        b: 2
      a2: 010
      ---
      next: true
      """
    When I run "yamlplus-flatten input.yaml"
    Then the output shall be:
      """
      a2: 8
      a10:
          b: 2
          z: 1
      ---
      next: true
      """

  Scenario: An input with no document exits 1
    Given I provide input YAML: # nothing
    When I run "yamlplus-flatten input.yaml"
    Then the return code shall be 1

  Scenario Outline: Flags are spelt as Go allows: <flags>
    Given I provide input YAML: [!xref lib/a.yaml, !xref lib/sub/d.Yaml]
    When I run "yamlplus-flatten <flags> input.yaml"
    Then the result shall be: [1, 4]

    Examples:
      | flags                                                  |
      | -f=lib/a.yaml --f lib/sub/d.Yaml                       |
      | -register-file lib/a.yaml --register-directory=lib/sub |
      | --register-recursively lib                             |

  Scenario: An unknown flag exits 1
    Given I provide input YAML: fine
    When I run "yamlplus-flatten -x input.yaml"
    Then the return code shall be 1
