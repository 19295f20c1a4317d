import { history, historyKeymap } from '@codemirror/commands'
import { lintGutter, setDiagnostics } from '@codemirror/lint'
import { EditorState } from '@codemirror/state'
import { EditorView, keymap } from '@codemirror/view'
import type { Fault, Spot } from '../load/messages.js'
import type { File } from '../project/project.js'
import { makeBasics } from './editing.js'

/** Edits one of several files at a time. Each keeps its own cursor and history. */
export class SourceEditor {
  readonly #view: EditorView
  readonly #onEdit: () => void
  #states = new Map<string, EditorState>()
  #current = ''

  constructor(parent: Element, onEdit: () => void) {
    this.#view = new EditorView({ parent })
    this.#onEdit = onEdit
  }

  /** The name of the file that is shown. */
  get current(): string {
    return this.#current
  }

  get names(): string[] {
    return [...this.#states.keys()]
  }

  get files(): File[] {
    return [...this.#states].map(([name, { doc }]) => ({ name, text: doc.toString() }))
  }

  /** Starts afresh. */
  open(files: readonly File[], shown: string): void {
    this.#states = new Map(files.map(({ name, text }) => [name, this.#makeState(text)]))
    this.show(shown)
  }

  add(name: string): void {
    this.#states.set(name, this.#makeState(''))
    this.show(name)
  }

  /** Renames the file that is shown. */
  rename(next: string): void {
    this.#states = new Map(
      [...this.#states].map(([name, state]) => [name === this.#current ? next : name, state]),
    )
    this.#current = next
  }

  /** Removes the file that is shown. */
  remove(): void {
    this.#states.delete(this.#current)
    this.show(this.names[0] ?? '')
  }

  show(name: string): void {
    const state = this.#states.get(name)
    if (!state) return
    this.#current = name
    this.#view.setState(state)
  }

  /** Shows a spot's file, with the cursor there. Only the editor scrolls, and not the page. */
  reveal(spot: Spot): void {
    this.show(spot.file)
    if (this.#current !== spot.file) return
    const view = this.#view
    const anchor = this.#toOffset(spot)
    view.dispatch({ selection: { anchor } })
    view.scrollDOM.scrollTop = view.lineBlockAt(anchor).top - view.scrollDOM.clientHeight / 2
  }

  focus(): void {
    this.#view.focus()
  }

  /** Marks those of some faults that lie in the file that is shown. */
  mark(faults: readonly Fault[]): void {
    const marks = faults.flatMap(({ start, end, severity, message, help }) => {
      if (start?.file !== this.#current) return []
      const [from, to] = [this.#toOffset(start), this.#toOffset(end ?? start)]
      return {
        from,
        to: Math.max(from, to),
        severity,
        message: help ? `${message}\n${help}` : message,
      }
    })
    this.#view.dispatch(setDiagnostics(this.#view.state, marks))
  }

  #toOffset({ line, column }: Omit<Spot, 'file'>): number {
    const { doc } = this.#view.state
    const { from, to } = doc.line(Math.min(line, doc.lines))
    return Math.min(from + column - 1, to)
  }

  #makeState(doc: string): EditorState {
    const listener = EditorView.updateListener.of(({ state, docChanged, transactions }) => {
      if (transactions.length > 0) this.#states.set(this.#current, state)
      if (docChanged) this.#onEdit()
    })
    const extensions = [
      makeBasics('File'),
      history(),
      keymap.of(historyKeymap),
      lintGutter(),
      listener,
    ]
    return EditorState.create({ doc, extensions })
  }
}
