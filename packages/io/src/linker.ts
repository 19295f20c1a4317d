import {
  formatLocation,
  locate,
  YrefError,
  type Comment,
  type Context,
  type Source,
  type Task,
} from '@yref/core'
import { isDirective, parseDirective, type Export, type Import } from './directives.js'
import { Module, split } from './module.js'
import { whyMissing } from './why-missing.js'

/** Carries out the directives of the files of one load. */
export class Linker {
  readonly #modules = new Map<Source, Module>()
  /** The imports that are being opened, the outermost first. */
  readonly #opening: Comment[] = []

  getModule(source: Source): Module {
    let module = this.#modules.get(source)
    if (!module) this.#modules.set(source, (module = new Module(source)))
    return module
  }

  /** Opens every import, used or not, and then settles the exports. */
  *link(source: Source, ctx: Context): Task<void> {
    const module = this.getModule(source)
    const exports: Export[] = []
    try {
      yield* ctx.each(source.comments.filter(isDirective), (comment) =>
        this.#carryOut(comment, module, exports, ctx),
      )
    } catch (error) {
      if (error instanceof YrefError) module.fault = error
      throw error
    } finally {
      for (const directive of exports) reexport(directive, module, ctx)
    }
  }

  *#carryOut(comment: Comment, module: Module, exports: Export[], ctx: Context): Task<void> {
    ctx.consume(comment)
    const directive = parseDirective(comment)
    if (directive.kind === 'export') exports.push(directive)
    else {
      module.declared.push(directive.namespace)
      const imported = this.getModule(yield* this.#open(directive, ctx))
      const links = module.namespaces.get(directive.namespace) ?? []
      module.namespaces.set(directive.namespace, [...links, { directive, module: imported }])
      module.fault ??= imported.fault
    }
  }

  *#open({ path, comment }: Import, ctx: Context): Task<Source> {
    this.#opening.push(comment)
    try {
      const source = yield* ctx.open(path, { at: comment })
      const start = this.#opening.findIndex((each) => each.source === source)
      if (start < 0) return source
      const stops = this.#opening.slice(start).map((each) => formatLocation(locate(each)))
      throw new YrefError(
        'cycle',
        `circular dependency detected: ${stops.join(' → ')} → ${stops[0]}`,
        {
          at: comment,
          help: 'files cannot import each other; move the anchors that they share to a third file',
        },
      )
    } finally {
      this.#opening.pop()
    }
  }
}

function reexport({ names, comment }: Export, module: Module, ctx: Context): void {
  for (const name of names) {
    // A file's own anchors are exported already. Asking for one lets the engine record the use.
    if (module.source.anchors.has(name)) {
      ctx.anchor(module.source, name, { at: comment })
      continue
    }
    const claims = module
      .imported(name)
      .map(({ node, through }) => ({ node, through: [comment, ...through] }))
    const [, anchor] = split(name)
    for (const { node } of claims) ctx.anchor(node.source, anchor, { at: comment })
    if (claims.length > 0)
      module.reexports.set(anchor, [...(module.reexports.get(anchor) ?? []), ...claims])
    else if (!module.fault) {
      const why = whyMissing(name, module)
      const reason = why?.message ?? 'this file has no such anchor'
      ctx.warn('unknown-export', `cannot export "${name}": ${reason}`, {
        at: comment,
        help: why?.help,
        options: why?.options,
        subject: why?.subject,
        suggestion: why?.suggestion?.text,
      })
    }
  }
}
