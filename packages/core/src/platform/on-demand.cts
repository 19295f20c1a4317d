// Most loads need few of these, and loading all of them takes longer than a small load. `require`
// is the one way to load on first use that is sync, and that a bundler can follow.
/* eslint-disable @typescript-eslint/no-require-imports -- as above; the casts give `require` its types */
export = {
  yaml: () => require('yaml') as typeof import('yaml'),
  braces: () => require('brace-expansion') as typeof import('brace-expansion'),
  levenshtein: () => require('fastest-levenshtein') as typeof import('fastest-levenshtein'),
}
