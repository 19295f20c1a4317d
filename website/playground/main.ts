import type { Fault, Origin, Spot } from './load/messages.js'
import { Runner } from './load/runner.js'
import { EXAMPLES, FIRST } from './project/examples.js'
import { carriesFiles, readFragment, writeFragment } from './project/link.js'
import { FORMATS, isChoice, MODES, type Project } from './project/project.js'
import { fillMenu, requireElement } from './view/elements.js'
import { FileBar } from './view/file-bar.js'
import { drawFaults, drawOrigin } from './view/panels.js'
import { ResultView } from './view/result-view.js'
import { SourceEditor } from './view/source-editor.js'

const menus = {
  example: requireElement('example', HTMLSelectElement),
  entry: requireElement('entry', HTMLSelectElement),
  mode: requireElement('mode', HTMLSelectElement),
  format: requireElement('format', HTMLSelectElement),
}
const notice = requireElement('notice', HTMLElement)
const runner = new Runner()
const editor = new SourceEditor(requireElement('source', HTMLElement), noteEdit)
const result = new ResultView(requireElement('result', HTMLElement), () => void explain(true))
const fileBar = new FileBar(editor, {
  onShow: drawFiles,
  onChange(old, next) {
    drawEntries(menus.entry.value === old && next ? next : menus.entry.value)
    drawFiles()
    noteEdit()
  },
})

let faults: readonly Fault[] = []
let isExplaining = false
/** These count what was asked, so that an answer which comes late is dropped. */
const asked = { load: 0, origin: 0 }

function readProject(): Project {
  const [mode, format] = [menus.mode.value, menus.format.value]
  return {
    files: editor.files,
    entry: menus.entry.value,
    mode: isChoice(MODES, mode) ? mode : 'mixed',
    format: isChoice(FORMATS, format) ? format : 'yaml',
  }
}

async function load(): Promise<void> {
  const turn = ++asked.load
  const project = readProject()
  const answer = await runner.ask({ project }, () => turn !== asked.load)
  if (turn !== asked.load) return
  faults = answer?.faults ?? []
  result.show(answer?.text)
  requireElement('faults', HTMLElement).replaceChildren(...drawFaults(faults, visit))
  drawFiles()
  if (isExplaining) await explain(false)
}

async function explain(reveals: boolean): Promise<void> {
  isExplaining = true
  const turn = ++asked.origin
  const answer = await runner.ask({ offset: result.cursor }, () => turn !== asked.origin)
  if (turn !== asked.origin) return
  showOrigin(answer?.origin)
  const spot = answer?.origin?.written.spot
  if (!reveals || !spot) return
  editor.reveal(spot)
  drawFiles()
}

function showOrigin(origin: Origin | undefined): void {
  requireElement('origin', HTMLElement).replaceChildren(...drawOrigin(origin, visit))
}

function visit(spot: Spot): void {
  editor.reveal(spot)
  drawFiles()
  editor.focus()
}

function drawFiles(): void {
  fileBar.draw(faults)
  editor.mark(faults)
}

function drawEntries(wanted: string): void {
  const { names } = editor
  fillMenu(
    menus.entry,
    names.map((name) => [name, name]),
    names.includes(wanted) ? wanted : editor.current,
  )
}

let saving: ReturnType<typeof setTimeout> | undefined

/** The address follows the files, so that a reload, or the way back from an example, loses nothing. */
function noteEdit(): void {
  notice.textContent = ''
  menus.example.value = ''
  clearTimeout(saving)
  saving = setTimeout(() => void saveAddress(), 400)
  void load()
}

async function saveAddress(): Promise<boolean> {
  clearTimeout(saving)
  saving = undefined
  try {
    history.replaceState(null, '', await writeFragment(readProject()))
    return true
  } catch (error) {
    notice.textContent = error instanceof Error ? error.message : String(error)
    return false
  }
}

async function copyLink(): Promise<void> {
  if (!(await saveAddress())) return
  try {
    await navigator.clipboard.writeText(location.href)
    notice.textContent = 'The link is copied.'
  } catch {
    notice.textContent = 'Copy the link from the address bar.'
  }
}

async function openExample(): Promise<void> {
  const name = menus.example.value
  if (saving !== undefined) await saveAddress()
  if (name) location.hash = name
}

async function openAddress(): Promise<void> {
  clearTimeout(saving)
  const { hash } = location
  const linked = carriesFiles(hash) ? await readFragment(hash) : undefined
  const project = linked ?? EXAMPLES.get(hash.slice(1)) ?? FIRST
  notice.textContent =
    carriesFiles(hash) && !linked
      ? 'This link is cut short, damaged or too large. Here is an example instead.'
      : ''
  const titles = [...EXAMPLES].map(([name, { title }]) => [name, title] as const)
  const [chosen = ''] = [...EXAMPLES].find(([, example]) => example === project) ?? []
  fillMenu(menus.example, [['', 'Your files'], ...titles], chosen)
  fillMenu(menus.mode, Object.entries(MODES), project.mode)
  fillMenu(menus.format, Object.entries(FORMATS), project.format)
  editor.open(project.files, project.entry)
  drawEntries(project.entry)
  ;[faults, isExplaining] = [[], false]
  asked.origin++
  drawFiles()
  result.show('')
  showOrigin(undefined)
  await load()
}

menus.example.onchange = openExample
for (const menu of [menus.entry, menus.mode, menus.format]) menu.onchange = noteEdit
requireElement('share', HTMLButtonElement).onclick = copyLink
addEventListener('hashchange', () => void openAddress())
void openAddress()
