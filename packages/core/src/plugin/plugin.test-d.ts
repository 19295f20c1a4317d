import { z } from 'zod'
import * as v from 'valibot'
import { expectTypeOf, test } from 'vitest'
import {
  createLoader,
  defineTag,
  OMIT,
  type MappingNode,
  type Node,
  type Plugin,
  type ScalarNode,
  type SequenceNode,
  type Source,
  type SourceSequence,
} from '@yref/core'

test('each handler gets the node of its kind', () => {
  defineTag({
    name: '!t',
    scalar: (node) => (expectTypeOf(node).toEqualTypeOf<ScalarNode>(), node.text),
    sequence: (node) => (expectTypeOf(node).toEqualTypeOf<SequenceNode>(), node.items),
    mapping: (node) => (expectTypeOf(node).toEqualTypeOf<MappingNode>(), node),
  })
})

test('a raw handler gets source nodes, and must resolve them', () => {
  defineTag({
    name: '!t',
    raw: true,
    sequence: (node) => (expectTypeOf(node).toEqualTypeOf<SourceSequence>(), OMIT),
  })
  // @ts-expect-error -- an unresolved node is not a result
  defineTag({ name: '!t', raw: true, sequence: (node) => node })
})

test('yield* gives typed values, in sync and async generators', () => {
  defineTag({
    name: '!t',
    *scalar(node, ctx) {
      expectTypeOf(yield* ctx.open(node.text)).toEqualTypeOf<Source>()
      return yield* ctx.readText(node.text)
    },
    async *sequence(_node, ctx) {
      expectTypeOf(yield* ctx.glob(await Promise.resolve('*'))).toEqualTypeOf<string[]>()
      return null
    },
    mapping: async (node) => node.entries.length,
  })
})

test('named arguments are required or optional', () => {
  const handler = (node: MappingNode) => {
    const args = node.args(['path'], ['anchor'])
    expectTypeOf(args.path).toEqualTypeOf<Node>()
    expectTypeOf(args.anchor).toEqualTypeOf<Node | undefined>()
    expectTypeOf(args).not.toHaveProperty('other')
    return args
  }
  defineTag({ name: '!t', mapping: handler })
})

test('what cannot be YAML is not a result', () => {
  // @ts-expect-error -- undefined
  defineTag({ name: '!t', scalar: () => undefined })
  // @ts-expect-error -- a function
  defineTag({ name: '!t', scalar: () => () => 1 })
  // @ts-expect-error -- an instance of a class
  defineTag({ name: '!t', scalar: () => new Date() })
})

test('hooks are typed by the plugin', () => {
  const plugin: Plugin = {
    name: 'mine',
    file: (source) => void expectTypeOf(source).toEqualTypeOf<Source>(),
    alias: (name) => void expectTypeOf(name).toBeString(),
  }
  createLoader({ plugins: [plugin] })
})

test("a load has its schema's output type", () => {
  const loader = createLoader()
  expectTypeOf(loader.loadSync('a')).toBeUnknown()
  expectTypeOf(
    loader.load('a', { schema: z.object({ n: z.string().transform(Number) }) }),
  ).resolves.toEqualTypeOf<{ n: number }>()
  expectTypeOf(loader.loadAllSync('a', { schema: v.string() })).toEqualTypeOf<string[]>()
})
