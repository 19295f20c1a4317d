!deep-merge
rules: compose
layers: [!include compose.yaml, !include compose.override.yaml]
