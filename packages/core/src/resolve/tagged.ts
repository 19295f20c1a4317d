import { YrefError } from '../errors/error.js'
import { quote, shorten } from '../errors/wording.js'
import { HandlerCall } from '../handle/handler-call.js'
import type { Host } from '../handle/host.js'
import { invoke } from '../handle/invoke.js'
import type { Context } from '../plugin/context.js'
import type { Tag } from '../plugin/tag.js'
import { standardKinds } from '../read/standard-tags.js'
import type { Task } from '../run/task.js'
import { forgetEmptyFiles } from '../source/no-documents.js'
import type { SourceTagged } from '../source/source.js'
import { makeTagged, Scalar } from '../tree/construct.js'
import type { Outcome, TaggedNode } from '../tree/nodes.js'
import type { TagRules } from './rules.js'
import { explainUnknownTag, adviseToKeep, questionKeptTag } from './unknown-tags.js'

const NOUNS = { scalar: 'a scalar', sequence: 'a list', mapping: 'a mapping' }

/** Resolves a tagged node: by keeping it, by its plugin's handler, or else as `unknownTags` says. */
export function* resolveTagged(host: Host, rules: TagRules, node: SourceTagged): Task<Outcome> {
  const { registry, unknownTags } = rules
  const { tag, content } = node
  const claim = registry.get(tag)
  if (standardKinds.has(tag)) {
    const what = content.kind === 'scalar' ? quote(content.text) : NOUNS[content.kind]
    throw new YrefError('bad-scalar', `${what} cannot be read as ${tag}`)
  }
  if (rules.keptTags.has(tag, content.kind)) return yield* keepTag(host, claim?.tag, node)
  if (claim?.tag[content.kind]) return yield* applyTag(host, claim.tag, node)

  const { trace, advice } = host
  if (unknownTags === 'keep') {
    const doubt = claim ? undefined : questionKeptTag(node, registry, advice)
    if (doubt)
      trace.warn('unknown-tag', `the unknown tag ${shorten(tag)} is kept`, { at: node, ...doubt })
    return yield* keepTag(host, claim?.tag, node)
  }
  if (claim) {
    const details = adviseToKeep(
      node,
      `write ${claim.info.usage}; if the tag is meant for another tool,`,
    )
    throw new YrefError('bad-argument', `${tag} does not take ${NOUNS[content.kind]}`, details)
  }

  const guess = explainUnknownTag(node, registry, advice)
  if (unknownTags === 'error') {
    const faults: YrefError[] = []
    const error = new YrefError('unknown-tag', `unknown tag ${shorten(tag)}`, guess)
    trace.keep(trace.claim(error, node), faults)
    // Only `check` gets here, and the content may have faults of its own.
    try {
      if (content.kind !== 'scalar') yield* resolveContent(host, node)
    } catch (error) {
      trace.keep(error, faults)
    }
    trace.raise(faults)
  }
  trace.warn('unknown-tag', `the unknown tag ${shorten(tag)} is dropped`, { at: node, ...guess })
  if (content.kind !== 'scalar' || !rules.quirks.droppedTagIsText)
    return yield* resolveContent(host, node)
  // With no style, a writer quotes it wherever it could be taken for anything else.
  return new Scalar(content.source, content.offset, content.text, content.text, undefined)
}

function* keepTag(host: Host, tag: Tag | undefined, node: SourceTagged): Task<Outcome> {
  const kept = makeTagged(node, node.tag, yield* resolveUntypedContent(host, node))
  if (tag?.kept) {
    const call = new HandlerCall(host, node, `the tag ${tag.name}`)
    yield* invoke(call, (ctx) => tag.kept?.(call.receive(kept), ctx))
  }
  return kept
}

/** A tag decides its scalar's type, so under one that nothing handles the scalar is its text. */
function* resolveUntypedContent(host: Host, node: SourceTagged): Task<TaggedNode['content']> {
  if (node.content.kind !== 'scalar') return yield* resolveContent(host, node)
  const { source, offset, text, style } = node.content
  return new Scalar(source, offset, text, text, style)
}

function* applyTag(host: Host, tag: Tag, node: SourceTagged): Task<Outcome> {
  const call = new HandlerCall(host, node, `the tag ${tag.name}`)
  const { content } = node
  // Doubts about how a scalar is typed are void under a handler, which decides that itself.
  const argument = tag.raw
    ? content
    : call.receive(
        content.kind === 'scalar' ? Scalar.from(content) : yield* resolveContent(host, node),
      )
  // The handler was chosen by the argument's kind and by `raw`, which types cannot follow.
  const handler = tag[argument.kind] as (node: typeof argument, ctx: Context) => unknown
  host.trace.follow(node)
  forgetEmptyFiles(node)
  return call.finish(node, yield* invoke(call, (ctx) => handler.call(tag, argument, ctx)))
}

function* resolveContent(host: Host, { content }: SourceTagged): Task<TaggedNode['content']> {
  // A node without a tag resolves to one of its own kind.
  return (yield* host.resolver.resolve(content)) as TaggedNode['content']
}
