Feature: << merges any mapping or list of mappings, whatever made it

  Background:
    Given I create these files:
      | tent.yaml  | &tent {poles: 2, colour: green} |
      | kit/a.yaml | {stove: gas}                    |
      | kit/b.yaml | {stove: wood, mugs: 2}          |
      | word.yaml  | canvas                          |

  Scenario Outline: <case>
    Given I provide input YAML: <input>
    When I load it
    Then the result shall be: <result>

    Examples:
      | case                         | input                                      | result                                |
      | Own keys win, on either side | {a: 0, <<: {a: 1, b: 1, c: 1}, b: 0}       | {a: 0, b: 0, c: 1}                    |
      | Then earlier sources         | <<: [{a: 1}, {a: 2, b: 2}]                 | {a: 1, b: 2}                          |
      | An alias of a list           | [&l [{a: 1}, {b: 2}], {<<: *l}]            | [[{a: 1}, {b: 2}], {a: 1, b: 2}]      |
      | A !reference                 | {<<: !reference tent.yaml, poles: 3}       | {poles: 3, colour: green}             |
      | A !reference-all             | <<: !reference-all kit/*.yaml              | {stove: gas, mugs: 2}                 |
      | A !merge                     | <<: !merge [{a: 1}, {a: 2}]                | {a: 2}                                |
      | An !include_dir_list         | <<: !include_dir_list kit                  | {stove: gas, mugs: 2}                 |
      | Several dialects in a list   | <<: [!include kit/a.yaml, !xref tent.yaml] | {stove: gas, poles: 2, colour: green} |
      | An import                    | #!import tent.yaml as t\n<<: *t.tent       | {poles: 2, colour: green}             |
      | A quoted key is ordinary     | {"<<": {a: 1}}                             | {"<<": {a: 1}}                        |
      | So is one tagged as text     | {!!str <<: 1}                              | {"<<": 1}                             |

  Scenario Outline: Merging <case> is an error
    Given I provide input YAML: <<: <value>
    When I load it
    Then the error shall be "bad-merge" at "input.yaml:<place>"

    Examples:
      | case                | value                | place |
      | a scalar            | canvas               | 1:5   |
      | a scalar in a list  | [{a: 1}, 7]          | 1:14  |
      | a list in a list    | [[{a: 1}]]           | 1:6   |
      | a referenced scalar | !reference word.yaml | 1:5   |
