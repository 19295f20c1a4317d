import js from '@eslint/js'
import { defineConfig } from 'eslint/config'
import ts from 'typescript-eslint'

const tests = ['packages/testing/**', '**/*.test.ts', '**/*.test-d.ts', '**/test/**']
const dialects = ['reference', 'xref', 'io', 'include', 'overlay', 'openapi']

/** Forbids every way into another package, but for the entries that `allowed` matches. */
const keepApart = (allowed, message) => ({
  'no-restricted-imports': [
    'error',
    {
      patterns: [
        { regex: `^@yref/(?!${allowed}$)`, message },
        { regex: `(^|/)\\.\\./(packages/)?(core|${dialects.join('|')})/(src|dist)(/|$)`, message },
      ],
    },
  ],
  'no-restricted-syntax': [
    'error',
    { selector: 'ImportExpression[source.value=/^(@yref|\\.\\.)/]', message },
  ],
})

export default defineConfig(
  {
    ignores: [
      '**/dist/',
      'docs/api/',
      'coverage/',
      '.stryker/',
      'site/',
      'website/{.pages,.vitepress/cache,.vitepress/.temp}/',
    ],
  },
  js.configs.recommended,
  ts.configs.strict,
  {
    files: ['**/*.{js,cjs,mjs}'],
    languageOptions: { globals: { process: 'readonly', console: 'readonly', URL: 'readonly' } },
  },
  {
    files: ['**/*.cjs'],
    languageOptions: { sourceType: 'commonjs' },
    // CommonJS has no other way to import.
    rules: { '@typescript-eslint/no-require-imports': 'off' },
  },
  {
    files: ['{packages/*,conformance}/src/**/*.ts'],
    ignores: tests,
    extends: [ts.configs.recommendedTypeCheckedOnly],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      '@typescript-eslint/explicit-function-return-type': ['error', { allowExpressions: true }],
    },
  },
  {
    files: [`packages/{${dialects.join(',')},fast-reader,json-schema}/src/**/*.ts`],
    ignores: tests,
    rules: keepApart('core', 'Use only the public entry of @yref/core.'),
  },
  {
    files: ['packages/core/src/**/*.ts'],
    ignores: tests,
    rules: keepApart('', 'Core knows no other package.'),
  },
)
