import {
  createLoader,
  defineTag,
  toValue,
  type Diagnostic,
  type FileSystem,
  type GlobDependency,
} from '@yref/core'

/** What a glob matches, as a tag's would, in the allowed folders. The paths start from `from`. */
export async function expandGlob(
  fs: FileSystem,
  pattern: string,
  from: string,
  allow: readonly string[],
): Promise<{
  matches: string[]
  warnings: readonly Diagnostic[]
  glob: GlobDependency | undefined
}> {
  const tags = [defineTag({ name: '!glob', scalar: (_node, ctx) => ctx.glob(pattern, { from }) })]
  const loader = createLoader({ fs, allow, plugins: [{ name: 'glob', tags }] })
  const { documents, warnings, dependencies } = await loader.resolve({ text: '!glob' })
  const matches = documents.flatMap(toValue).filter((match) => typeof match === 'string')
  return { matches, warnings, glob: dependencies.globs[0] }
}
