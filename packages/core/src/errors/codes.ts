/**
 * Every code that core gives, with a summary that quotes nothing. The summary stands in for the
 * message when the fault lies in a secret file.
 */
export const codes: Readonly<Partial<Record<ErrorCode, string>>> = {
  'bad-option': 'an option is not valid',
  'bad-plugin': 'a plugin or a tag is not valid',
  'file-not-found': 'a file does not exist',
  'not-a-file': 'a path does not name a regular file',
  'unreadable-file': 'a file or folder cannot be read',
  'bad-path': 'a path or a glob is not valid',
  'outside-sandbox': 'a path leads outside the allowed folders',
  'bad-encoding': 'the bytes are not valid text',
  syntax: 'the text is not valid YAML',
  'duplicate-key': 'a key is defined twice',
  'bad-scalar': 'a scalar cannot be read as its type',
  'anchor-not-found': 'an anchor is not defined',
  'unknown-tag': 'a tag is not known',
  'bad-argument': 'a tag cannot take this argument',
  'ambiguous-selector': 'a selector matches several items',
  'bad-merge': 'only mappings can be merged',
  'empty-merge': 'a << names a node that is dropped',
  'multiple-documents': 'a file has several documents where one is needed',
  cycle: 'circular dependency detected',
  'limit-exceeded': 'a limit is exceeded',
  'tag-failed': 'a handler threw',
  'bad-result': 'a handler returned something that is not YAML data',
  'async-in-sync': 'something is async, but the load is sync',
  'stray-marker': 'a marker stands where a value is needed',
  'bad-key': 'a key has no string form of its own',
  'non-finite-number': 'a number cannot be written as JSON',
  'schema-violation': 'a value does not fit the schema',
  'unknown-field': 'a key is not in the schema',
  'path-not-found': 'a data path does not exist',
  'not-yaml': 'a file does not look like YAML',
  'folder-not-found': 'a folder does not exist',
  'leading-zero': 'an integer has a leading zero',
  'invisible-space': 'a scalar has a space that YAML reads as text',
}

/** A code from core, such as `file-not-found`, or a plugin's own. Codes are stable; messages are not. */
export type ErrorCode = string
