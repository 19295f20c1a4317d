import { mkdirSync, writeFileSync } from 'node:fs'
import { dirname, join } from 'node:path'

/** The content of each file of a tree, by its path. */
export type Files = Record<string, string>

/** The numbers from 0 up to, but without, `length`. */
export const range = (length: number): number[] => Array.from({ length }, (_, i) => i)

const service = (i: number): string => `# Service ${i}
name: service-${i}
image: registry.example.com/team-${i % 17}/service-${i}:1.${i % 40}.${i % 9}
replicas: ${1 + (i % 5)}
enabled: ${i % 3 !== 0}
description: >
  Handles the work of queue ${i} and reports
  its progress to the scheduler.
ports: [${8000 + (i % 900)}, ${9000 + (i % 900)}]
env:
${Array.from({ length: 12 }, (_, k) => `  - name: SETTING_${k}\n    value: "v-${i}-${k}"`).join('\n')}
resources:
  limits: { cpu: 0.5, memory: ${128 * (1 + (i % 8))}Mi }
  requests: { cpu: 0.25, memory: 64Mi }
`
const indented = (text: string): string => text.replace(/^(?=.)/gm, '  ')
const nameFile = (i: number): string => `services/${String(i).padStart(6, '0')}.yaml`
/** Joins the lines that a function makes of each number. */
export const joined = (count: number, make: (i: number) => string): string =>
  range(count).map(make).join('')

/** One file of services that each have an anchor. */
export const makeLibrary = (count: number): string =>
  joined(count, (i) => `s${i}: &s${i}\n${indented(service(i))}`)

const listing = (count: number): Files => ({
  'reference.yaml': 'services: !reference-all { glob: "services/*.yaml" }\n',
  'xref.yaml': `services:\n${joined(count, (i) => `  - !xref "${nameFile(i)}"\n`)}`,
  ...Object.fromEntries(range(count).map((i) => [nameFile(i), service(i)])),
})

/** The trees. The first four have `reference.yaml` and `xref.yaml`, which give the same data. */
export const WORKLOADS = {
  small: () => listing(10),
  wide: (scale) => listing(2000 * scale),
  shared: (scale) => ({
    'library.yaml': makeLibrary(50),
    'reference.yaml': joined(
      500 * scale,
      (i) => `use${i}: !reference { path: library.yaml, anchor: s${i % 50} }\n`,
    ),
    'xref.yaml': joined(500 * scale, (i) => `use${i}: !xref "library.yaml#s${i % 50}"\n`),
  }),
  big: (scale) => ({
    'data.yaml': joined(5000 * scale, (i) => `s${i}:\n${indented(service(i))}`),
    'reference.yaml': 'data: !reference { path: data.yaml }\n',
    'xref.yaml': 'data: !xref "data.yaml"\n',
  }),
  keys: (scale) => ({ 'reference.yaml': joined(100_000 * scale, (i) => `key${i}: ${i}\n`) }),
  merges: (scale) => ({
    'reference.yaml': `base: &base\n${indented(service(0))}${joined(2000 * scale, (i) => `s${i}: { <<: *base, name: s${i} }\n`)}`,
  }),
} satisfies Record<string, (scale: number) => Files>

/** Writes a tree into a folder, and gives that folder. */
export function writeTree(folder: string, files: Files): string {
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true })
    writeFileSync(join(folder, name), content)
  }
  return folder
}
