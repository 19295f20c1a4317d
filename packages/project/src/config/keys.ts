import { PRESET_NAMES } from '../options/dialects.js'
import { LIMITS } from '../options/limits.js'
import { FORMATS, INDENTS, REF_MODES } from '../options/settings.js'

/** What a key holds. A list of words or numbers is a choice among them. */
export type Shape =
  | 'switch'
  | 'text'
  | 'path'
  | 'count'
  | 'texts'
  | 'paths'
  | 'vars'
  | 'mounts'
  | readonly (string | number)[]

/** One key of a project file. */
export interface Key {
  readonly shape: Shape
  readonly description: string
  readonly isForTargets?: boolean
}

const key = (shape: Shape, description: string): Key => ({ shape, description })

/** Every key but `targets`. The file's checks and its JSON Schema are both made from this. */
export const KEYS: ReadonlyMap<string, Key> = /* #__PURE__ */ (() =>
  new Map<string, Key>([
    ['entry', { ...key('text', 'The file to build, or a glob of several.'), isForTargets: true }],
    [
      'output',
      {
        ...key(
          'text',
          "The file to write. {name} is the entry's name without its extension, and {dir} its folder's name.",
        ),
        isForTargets: true,
      },
    ],
    ['schema', key('path', 'A JSON Schema that the result must fit.')],
    ['vars', key('vars', 'Variables for !format.')],
    ['env', key('texts', 'Environment variables that may be read, such as PORT or APP_*.')],
    ['allow', key('paths', 'Files and folders that may be read, besides the folder of this file.')],
    [
      'mounts',
      key(
        'mounts',
        'Absolute paths that documents may use, each with the folder that it leads to.',
      ),
    ],
    ['root', key('path', 'The folder that !xref paths start from.')],
    ['preset', key(PRESET_NAMES, 'Only one dialect, as its upstream tool reads it.')],
    ['refs', key(REF_MODES, 'What to do with $ref: bundle, inline or check.')],
    ['plugins', key('texts', 'Modules that hold plugins, by path or by package name.')],
    ['lenient', key('switch', 'Read what PyYAML and go-yaml read, though YAML forbids it.')],
    [
      'unknownTags',
      key(['error', 'keep', 'drop'], 'What becomes of a tag that no plugin handles.'),
    ],
    [
      'keepTags',
      key('texts', 'Tags, prefixes or sets, such as cloudformation, to keep for another tool.'),
    ],
    [
      'format',
      key(FORMATS, "How to write the result. The default is what the output's extension says."),
    ],
    ['sortKeys', key('switch', 'Sort the keys of every mapping.')],
    ['split', key('switch', 'Make a document of each item of a top-level list.')],
    ['keepLayout', key('switch', 'Keep the comments, blank lines and brackets of the files.')],
    ['indent', key(INDENTS, 'Spaces for each level: 2 to 9 for YAML, and 0 to 9 for JSON.')],
    ['header', key('text', 'Text to put at the top of YAML, as a comment.')],
    ...LIMITS.map((each): [string, Key] => [
      each.key,
      key('count', `The most ${each.description}.`),
    ]),
  ]))()

/** The JSON Schema of a project file. */
export function projectSchema(): object {
  const text = { type: 'string', minLength: 1 }
  const shapes: Record<Shape & string, object> = {
    switch: { type: 'boolean' },
    text,
    path: text,
    count: { type: ['integer', 'string'], minimum: 1, pattern: '^\\d+([kMG]|[KMG]i)?$' },
    texts: { type: 'array', items: text },
    paths: { type: 'array', items: text },
    vars: { type: 'object' },
    mounts: { type: 'object', additionalProperties: text },
  }
  const properties = (isTarget: boolean): object =>
    Object.fromEntries(
      [...KEYS]
        .filter(([, { isForTargets }]) => isTarget || !isForTargets)
        .map(([name, { shape, description }]) => [
          name,
          { description, ...(typeof shape === 'string' ? shapes[shape] : { enum: shape }) },
        ]),
    )
  const target = {
    type: 'object',
    required: ['entry'],
    additionalProperties: false,
    properties: properties(true),
  }
  return {
    $schema: 'http://json-schema.org/draft-07/schema#',
    title: 'yref.config.yaml',
    type: ['object', 'null'],
    additionalProperties: false,
    properties: {
      ...properties(false),
      targets: {
        description: 'What to build, by name.',
        type: ['object', 'null'],
        additionalProperties: target,
      },
    },
  }
}
