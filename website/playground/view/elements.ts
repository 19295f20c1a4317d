/** The element of the page with an id. */
export function requireElement<T extends Element>(id: string, type: new () => T): T {
  const element = document.getElementById(id)
  if (element instanceof type) return element
  throw new Error(`the page has no ${id}`)
}

/** A new element. Its texts are only ever text, so nothing that a user wrote is read as HTML. */
export function make<Name extends keyof HTMLElementTagNameMap>(
  name: Name,
  className: string,
  ...children: (Node | string)[]
): HTMLElementTagNameMap[Name] {
  const element = document.createElement(name)
  element.className = className
  element.append(...children)
  return element
}

/** Fills a menu with values and their labels. */
export function fillMenu(
  menu: HTMLSelectElement,
  choices: Iterable<readonly [value: string, label: string]>,
  chosen: string,
): void {
  menu.replaceChildren(...[...choices].map(([value, label]) => new Option(label, value)))
  menu.value = chosen
}
