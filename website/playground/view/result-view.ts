import { EditorState } from '@codemirror/state'
import { EditorView } from '@codemirror/view'
import { makeBasics } from './editing.js'

/** Shows the result. It cannot be edited, but has a cursor, by which a value is chosen. */
export class ResultView {
  readonly #view: EditorView

  constructor(parent: Element, onChoose: () => void) {
    const listener = EditorView.updateListener.of(({ transactions }) => {
      if (transactions.some((each) => each.isUserEvent('select'))) onChoose()
    })
    const extensions = [
      makeBasics('Result'),
      EditorState.readOnly.of(true),
      // A phone must not open its keyboard for a tap on a value.
      EditorView.contentAttributes.of({ inputmode: 'none' }),
      listener,
    ]
    this.#view = new EditorView({ parent, extensions })
  }

  get cursor(): number {
    return this.#view.state.selection.main.head
  }

  /** With no text, the last one stays and is dimmed. The cursor keeps its line, and so mostly its value. */
  show(text: string | undefined): void {
    const view = this.#view
    view.dom.parentElement?.classList.toggle('stale', text === undefined)
    if (text === undefined) return
    const { number, from } = view.state.doc.lineAt(this.cursor)
    const doc = view.state.toText(text)
    const line = doc.line(Math.min(number, doc.lines))
    view.dispatch({
      changes: { from: 0, to: view.state.doc.length, insert: doc },
      selection: { anchor: Math.min(line.from + this.cursor - from, line.to) },
    })
  }
}
