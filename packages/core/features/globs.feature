Feature: A glob means what it does in bash

  Scenario Outline: Groups: <case>
    Given I create these files:
      | a.yml          | a          |
      | aaa.yml        | aaa        |
      | b.yml          | b          |
      | dev.yml        | dev        |
      | prod.yml       | prod       |
      | prod-eu.yml    | prod-eu    |
      | production.yml | production |
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                               | glob               | result                                |
      | All but a whole name               | !(prod).yml        | [a, aaa, b, dev, prod-eu, production] |
      | All but a pattern                  | !(prod*\|+(a)).yml | [b, dev]                              |
      | Exactly one                        | @(a\|dev).yml      | [a, dev]                              |
      | At most one                        | prod?(-eu).yml     | [prod-eu, prod]                       |
      | One or more                        | +(a\|aa).yml       | [a, aaa]                              |
      | Any number                         | *(a)b.yml          | [b]                                   |
      | A negation in a negation           | !(!(dev)).yml      | [dev]                                 |
      | A group after a star               | b*@(\|x).yml       | [b]                                   |
      | A slash in a group matches nothing | @(a/b\|dev).yml    | [dev]                                 |

  Scenario Outline: One character: <case>
    Given I create these files:
      | x/7  | digit   |
      | x/Q  | upper   |
      | x/]  | bracket |
      | x/b  | lower   |
      | x/bb | two     |
      | x/é  | accent  |
      | x/🙂 | emoji   |
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                        | glob               | result                                        |
      | Any code point              | x/?                | [digit, upper, bracket, lower, accent, emoji] |
      | A POSIX class               | x/[[:digit:]]      | [digit]                                       |
      | Letters beyond ASCII        | x/[[:lower:]]      | [lower, accent]                               |
      | Classes together            | x/[[:upper:]🙂0-9] | [digit, upper, emoji]                         |
      | An unknown class            | x/[[:vowel:]]      | []                                            |
      | A range goes by code point  | x/[a-z]            | [lower]                                       |
      | A range that runs backwards | x/[z-a]            | []                                            |
      | Negation                    | x/[![:alnum:]]     | [bracket, emoji]                              |
      | Negation with a caret       | x/[^0-z]           | [accent, emoji]                               |
      | A bracket that comes first  | x/[]b]             | [bracket, lower]                              |

  Scenario Outline: Plain text: <case>
    Given I create these files:
      | x/*      | star     |
      | x/[a]    | brackets |
      | x/@(a    | open     |
      | x/a      | a        |
      | [prod]/a | literal  |
      | p/a      | class    |
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                               | glob      | result     |
      | An escaped star                    | x/\\*     | [star]     |
      | Escaped brackets                   | x/\\[a\\] | [brackets] |
      | A group that is never closed       | x/@(*     | [open]     |
      | A leading folder of just that name | [prod]/*  | [literal]  |
      | A leading class otherwise          | [pq]/*    | [class]    |

  Scenario Outline: Dots and folders: <case>
    Given I create these files:
      | x/.a     | hidden |
      | x/a      | top    |
      | x/.git/a | git    |
      | x/y/z/a  | deep   |
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                           | glob       | result      |
      | A star skips a dot-file        | x/*        | [top]       |
      | So does a negation             | x/!(b)     | [top]       |
      | So does a class                | x/[.]a     | []          |
      | An explicit dot                | x/.*       | [hidden]    |
      | A dot in a group               | x/@(.a\|b) | [hidden]    |
      | Any folders, or none           | x/**/a     | [top, deep] |
      | Everything beneath             | x/**       | [top, deep] |
      | An explicit dot beneath        | **/.git/*  | [git]       |
      | Two stars within a name        | x/**a      | [top]       |
      | A final slash asks for folders | x/*/       | []          |
      | Each file once                 | x/{a,?}    | [top]       |

  # The accents in the first table are decomposed, except in the file that holds "composed".
  Scenario Outline: Decomposed names: <case>
    Given I create these files:
      | café/thé  | tea        |
      | café/lait | milk       |
      | both/é    | decomposed |
      | both/é    | composed   |
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                        | glob        | result                 |
      | A composed folder           | café/l*     | [milk]                 |
      | A composed pattern          | *é/*é       | [tea]                  |
      | One character               | caf?/th?    | [tea]                  |
      | A class                     | café/th[éè] | [tea]                  |
      | A negation                  | café/!(thé) | [milk]                 |
      | An exact match wins         | both/é*     | [composed]             |
      | A star gives both spellings | both/*      | [decomposed, composed] |

  Scenario: A composed path finds a decomposed name
    Given I create a file "café/thé.yaml" with content: green
    And I provide input YAML: [!reference café/thé.yaml, !include café/thé.yaml]
    When I load it
    Then the result shall be: [green, green]

  Scenario: Two stars follow a link
    Given I create a file "lib/deep/a" with content: linked
    And I create a symlink "x/lib" pointing to "lib"
    And I provide input YAML: !reference-all x/**/a
    When I load it
    Then the result shall be: [linked]

  Scenario Outline: <case> is refused
    Given I create a file "sub/a.yaml" with content: 1
    And I provide input YAML: !reference-all '<glob>'
    When I load it
    Then the error shall be "bad-path" at "input.yaml:1:1"

    Examples:
      | case                                 | glob        |
      | A backslash before a letter          | sub\\a*     |
      | An escaped star that matches nothing | sub\\*.yaml |
      | A parent after a wildcard            | */../sub/*  |
