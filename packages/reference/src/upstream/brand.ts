/** A class, as far as branding needs to know it. */
interface Class {
  readonly prototype: object
}

/**
 * Makes `instanceof` hold across copies of this package, since a Node that cannot `require` an ES
 * module loads one for each format. As upstream, `console.log` shows a class's own `toString()`.
 */
export function brand(target: Class, name: string): void {
  const mark = Symbol.for(`yref.reference.${name}`)
  Object.defineProperty(target.prototype, mark, { value: true })
  Object.defineProperty(target, Symbol.hasInstance, {
    value(this: Class, value: unknown): boolean {
      if (this !== target) return Function.prototype[Symbol.hasInstance].call(this, value)
      return typeof value === 'object' && value !== null && mark in value
    },
  })
  if (!Object.hasOwn(target.prototype, 'toString')) return
  Object.defineProperty(target.prototype, Symbol.for('nodejs.util.inspect.custom'), {
    value(this: { toString(): string }): string {
      return this.toString()
    },
    writable: true,
    configurable: true,
  })
}
