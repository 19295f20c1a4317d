/**
 * The engine of yref, and its plugin API. It knows no dialect: start with {@link createLoader}, and
 * write a tag with {@link defineTag}.
 *
 * @example
 * ```js
 * import { createLoader, defineTag } from '@yref/core'
 *
 * const upper = defineTag({ name: '!upper', scalar: ({ text }) => text.toUpperCase() })
 * const loader = createLoader({ plugins: [{ name: 'mine', tags: [upper] }] })
 * console.log(await loader.load({ text: 'name: !upper shop' }))
 * ```
 *
 * @packageDocumentation
 */

export { createLoader } from './load/create-loader.js'
export type { Input, TextInput } from './open/input.js'
export type { Loader, LoadOptions, Report, Resolution, ResolveOptions } from './load/loader.js'
export type { LoaderOptions } from './load/options.js'
export { expandGlob, type ExpandGlobOptions, type GlobExpansion } from './load/expand-glob.js'
export type { Limits } from './run/limits.js'
export type { Quirks } from './run/quirks.js'

export { nodeFs } from '#disk'
export type { Dependencies, DependencyEdge, GlobDependency } from './source/dependencies.js'
export type { EntryKind, FileAccess, FileSystem, FolderEntry } from './files/file-system.js'
export { memoryFs, type MemoryFile, type MemoryFsOptions } from './files/memory-fs.js'
export type { Paths } from './files/paths.js'

export { detectEncoding, type Encoding } from './decode/encoding.js'
export type { Directives, Reader, TreeBuilder } from './read/reader.js'
export { fastReader } from './fast/fast-reader.js'
export { yaml11, yaml12, type ScalarTyper } from './read/scalars.js'
export { endOf } from './source/extent.js'
export { describeSyntax, findWritten, type NodeSyntax, type WrittenNode } from './source/written.js'
export type * from './track/use.js'
export type {
  Anchor,
  Comment,
  Extent,
  Place,
  ScalarStyle,
  ScalarValue,
  Source,
  SourceAlias,
  SourceDocument,
  SourceEntry,
  SourceMapping,
  SourceNode,
  SourceScalar,
  SourceSequence,
  SourceTagged,
} from './source/source.js'

export type * from './plugin/context.js'
export type * from './plugin/editing.js'
export type { Advice, Plugin } from './plugin/plugin.js'
export type { ActiveTag } from './plugin/registry.js'
export { defineTag } from './plugin/tag.js'
export type { Delivery, Result } from './plugin/result.js'
export type { Handler, RawTag, ResolvedTag, Tag, TagInfo } from './plugin/tag.js'
export type { Awaitable, Task } from './run/task.js'

export { describeNode, OMIT } from './tree/nodes.js'
export type {
  Entry,
  MappingNode,
  Node,
  NodeBase,
  ScalarNode,
  SequenceNode,
  TaggedNode,
} from './tree/nodes.js'
export { listChildren } from './tree/children.js'
export { identifyValue, type IdentifyOptions } from './tree/equality.js'
export { isNode } from './tree/is-node.js'
export { overriddenBy } from './tree/keys.js'
export { holdSecret, isSecret, isSecretKey, withoutSecrets } from './tree/secrets.js'
export { byCodePoint } from './tree/order.js'

export type { KeyOrder } from './write/names.js'
export { toJson, type WriteOptions } from './write/to-json.js'
export { toValue, type Value } from './write/to-value.js'
export { toNode } from './load/to-node.js'
export { spellText } from './write/spell-text.js'
export { findKeySlot, findSlot, type SourceSlot } from './layout/source-slot.js'
export { toYaml, type YamlOptions } from './layout/to-yaml.js'
export {
  explain,
  type Explanation,
  type Ingredient,
  type Step,
  type WrittenValue,
} from './inspect/explain.js'
export {
  childAt,
  findNode,
  formatDataPath,
  parseDataPath,
  type DataPath,
} from './inspect/data-path.js'
export { validate } from './load/validate.js'
export type { SchemaOptions } from './inspect/schema.js'

export type { ErrorCode } from './errors/codes.js'
export {
  distinctDiagnostics,
  type Details,
  type Diagnostic,
  type OptionHint,
  type Reference,
} from './errors/diagnostic.js'
export type { Suggestion } from './errors/suggestion.js'
export { YrefError } from './errors/error.js'
export { formatDiagnostic, type FormatOptions } from './errors/format.js'
export { formatLocation, locate, type Excerpt, type Location } from './errors/locate.js'
export { guessName, nearest, type NameGuess } from './errors/wording.js'

export { bindSelectors, describeItem, selectItem, spellField } from './inspect/select.js'
export {
  formatSelectorPath,
  parseSelectorPath,
  type Selector,
  type SelectorPath,
} from './inspect/selector-syntax.js'
