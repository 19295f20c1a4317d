import type { Reader } from '@yref/core'
import { EVENT_ID, getScalarValue, parseEvents } from 'js-yaml'

const STYLES = ['plain', 'plain', 'single', 'double', 'literal', 'folded'] as const

/** Reads with js-yaml's event parser, and declines what `yaml` might read differently. */
export const fastReader: Reader = (text, builder) => {
  let depth = 0
  for (const event of parseEvents(text, { maxDepth: builder.maxDepth })) {
    if (event.type === EVENT_ID.DOCUMENT) {
      if (event.directives.length > 0) return false
      builder.document({})
    } else if (event.type === EVENT_ID.POP) {
      if (depth === 0) continue
      depth--
      builder.end()
    } else if (event.type === EVENT_ID.ALIAS) {
      builder.alias(text.slice(event.anchorStart, event.anchorEnd), event.anchorStart - 1)
    } else {
      const { tagStart, tagEnd, anchorStart, anchorEnd } = event
      if (tagStart >= 0) builder.tag(text.slice(tagStart, tagEnd), tagStart)
      if (anchorStart >= 0) builder.anchor(text.slice(anchorStart, anchorEnd), anchorStart - 1)
      if (event.type !== EVENT_ID.SCALAR) {
        depth++
        if (event.type === EVENT_ID.SEQUENCE) builder.sequence(event.start)
        else
          builder.mapping(event.style === 2 && text[event.start] === '{' ? event.start : undefined)
      } else if (event.valueStart < 0) builder.empty()
      else {
        const style = STYLES[event.style]
        const quote = style === 'single' || style === 'double' ? 1 : 0
        builder.scalar(
          getScalarValue(text, event),
          style,
          event.valueStart - quote,
          event.valueEnd + quote,
        )
      }
    }
  }
  return true
}
