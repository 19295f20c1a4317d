import { YrefError } from '../errors/error.js'
import { nearest, quote, shorten } from '../errors/wording.js'
import type { Load } from '../load/load.js'
import type { Context } from '../plugin/context.js'
import type { Tag } from '../plugin/tag.js'
import { standardKinds } from '../read/standard-tags.js'
import type { Task } from '../task.js'
import { makeTagged, Scalar } from '../tree/make.js'
import type { Outcome, TaggedNode } from '../tree/nodes.js'
import type { SourceTagged } from '../tree/source-nodes.js'
import { HandlerCall } from './handler-call.js'

const NOUNS = { scalar: 'a scalar', sequence: 'a list', mapping: 'a mapping' }
const KEEP_IT = 'keep it with --unknown-tags keep (the option unknownTags)'

/** Resolves a tagged node: by its plugin's handler, or else as `unknownTags` says. */
export function* resolveTagged(load: Load, node: SourceTagged): Task<Outcome> {
  const { registry, unknownTags } = load.settings
  const { kind } = node.content
  const claim = registry.get(node.tag)
  if (claim?.tag[kind]) return yield* applyTag(load, claim.tag, node)

  if (standardKinds.has(node.tag)) {
    const what = kind === 'scalar' ? quote(node.content.text) : NOUNS[kind]
    throw new YrefError('bad-scalar', `${what} cannot be read as ${node.tag}`)
  }
  if (unknownTags === 'keep') return yield* keepTag(load, claim?.tag, node)
  if (claim) {
    throw new YrefError('bad-argument', `${node.tag} does not take ${NOUNS[kind]}`, {
      help: `write ${claim.info.usage}; if the tag is meant for another tool, ${KEEP_IT}`,
    })
  }

  const name = shorten(node.tag)
  const near = nearest(node.tag, registry.keys())
  const guess = near === undefined ? undefined : `did you mean ${near}?`
  if (unknownTags === 'error') {
    const help = `${guess ? `${guess} If not,` : 'add a plugin for it, or'} ${KEEP_IT}`
    const { trace } = load
    const faults: YrefError[] = []
    trace.keep(
      trace.claim(new YrefError('unknown-tag', `unknown tag ${name}`, { help }), node),
      faults,
    )
    // Only `check` gets here, and the content may have faults of its own.
    try {
      if (kind !== 'scalar') yield* contentOf(load, node)
    } catch (error) {
      trace.keep(error, faults)
    }
    trace.raise(faults)
  }
  load.trace.warn('unknown-tag', `the unknown tag ${name} is dropped`, { at: node, help: guess })
  const { content } = node
  if (content.kind !== 'scalar' || !load.settings.quirks.droppedTagIsText)
    return yield* contentOf(load, node)
  // With no style, a writer quotes it wherever it could be taken for anything else.
  return new Scalar(content.source, content.offset, content.text, content.text, undefined)
}

function* keepTag(load: Load, tag: Tag | undefined, node: SourceTagged): Task<Outcome> {
  const kept = makeTagged(node, node.tag, yield* untypedContentOf(load, node))
  if (tag?.kept) {
    const call = new HandlerCall(load, node, `the tag ${tag.name}`)
    yield* call.run((ctx) => tag.kept?.(call.receive(kept), ctx))
  }
  return kept
}

/** A tag decides its scalar's type, so under one that nothing handles the scalar is its text. */
function* untypedContentOf(load: Load, node: SourceTagged): Task<TaggedNode['content']> {
  if (node.content.kind !== 'scalar') return yield* contentOf(load, node)
  const { source, offset, text, style } = node.content
  return new Scalar(source, offset, text, text, style)
}

function* applyTag(load: Load, tag: Tag, node: SourceTagged): Task<Outcome> {
  const call = new HandlerCall(load, node, `the tag ${tag.name}`)
  const { content } = node
  // Doubts about how a scalar is typed are void under a handler, which decides that itself.
  const argument = tag.raw
    ? content
    : call.receive(content.kind === 'scalar' ? Scalar.from(content) : yield* contentOf(load, node))
  // The handler was chosen by the argument's kind and by `raw`, which types cannot follow.
  const handler = tag[argument.kind] as (node: typeof argument, ctx: Context) => unknown
  load.trace.follow(node)
  return call.finish(node, yield* call.run((ctx) => handler.call(tag, argument, ctx)))
}

function* contentOf(load: Load, { content }: SourceTagged): Task<TaggedNode['content']> {
  // A node without a tag resolves to one of its own kind.
  return (yield* load.resolver.resolve(content)) as TaggedNode['content']
}
