import type { Fault } from '../load/messages.js'
import { findNameFault, MOST_FILES } from '../project/project.js'
import { make, requireElement } from './elements.js'
import type { SourceEditor } from './source-editor.js'

/** What the bar tells the page of. */
export interface FileListener {
  onShow(): void
  /** A file has come or gone. One that was renamed has both names. */
  onChange(old?: string, next?: string): void
}

/** The buttons that choose, add, rename and delete files. */
export class FileBar {
  readonly #editor: SourceEditor
  readonly #listener: FileListener
  readonly #tabs = requireElement('tabs', HTMLElement)
  readonly #add = requireElement('add', HTMLButtonElement)
  readonly #delete = requireElement('delete', HTMLButtonElement)

  constructor(editor: SourceEditor, listener: FileListener) {
    this.#editor = editor
    this.#listener = listener
    this.#add.onclick = () =>
      askForName('', editor.names, (name) => {
        editor.add(name)
        listener.onChange()
        editor.focus()
      })
    requireElement('rename', HTMLButtonElement).onclick = () => {
      const old = editor.current
      askForName(
        old,
        editor.names.filter((name) => name !== old),
        (name) => {
          editor.rename(name)
          listener.onChange(old, name)
        },
      )
    }
    this.#delete.onclick = () => {
      if (!confirm(`Delete ${editor.current}?`)) return
      editor.remove()
      listener.onChange()
    }
  }

  draw(faults: readonly Fault[]): void {
    const { names, current } = this.#editor
    // The buttons stay while they can, so that the one with the focus keeps it.
    const drawn = [...this.#tabs.children].map(({ textContent }) => textContent)
    if (drawn.join('\n') !== names.join('\n'))
      this.#tabs.replaceChildren(...names.map((name) => this.#makeTab(name)))
    for (const tab of this.#tabs.children) {
      tab.ariaPressed = String(tab.textContent === current)
      tab.classList.toggle(
        'faulty',
        faults.some(({ start }) => start?.file === tab.textContent),
      )
    }
    this.#add.disabled = names.length >= MOST_FILES
    this.#delete.disabled = names.length === 1
  }

  #makeTab(name: string): Element {
    const tab = make('button', '', name)
    tab.onclick = () => {
      this.#editor.show(name)
      this.#listener.onShow()
    }
    return tab
  }
}

function askForName(old: string, others: readonly string[], accept: (name: string) => void): void {
  const dialog = requireElement('naming', HTMLDialogElement)
  const input = requireElement('name', HTMLInputElement)
  const judge = (): void => input.setCustomValidity(findNameFault(input.value.trim(), others) ?? '')
  input.value = old
  input.oninput = judge
  judge()
  dialog.returnValue = ''
  dialog.onclose = () => dialog.returnValue === 'ok' && accept(input.value.trim())
  dialog.showModal()
}
