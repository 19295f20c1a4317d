import { readStepText, type Definition } from './definition.js'
import type { Setup } from './setup.js'

/** The steps that make files and choose settings. */
export const givens: readonly Definition<Setup>[] = [
  [
    /^I provide input YAML: ?(.*)$/s,
    (setup, [rest], step) => {
      setup.input = readStepText(rest, step)
    },
  ],
  [
    /^the input YAML is in a directory "(.+)"$/,
    (setup, [folder]) => {
      setup.entry = `${folder}/input.yaml`
    },
  ],
  [
    /^I create a file "(.+?)" with content: ?(.*)$/s,
    ({ files }, [path, rest], step) => files.set(path, readStepText(rest, step)),
  ],
  [
    /^I create these files:$/,
    ({ files }, _, { rows }) => {
      if (rows?.[0]?.length !== 2) throw new Error('files need a table of paths and contents')
      for (const [path = '', content = ''] of rows) files.set(path, content)
    },
  ],
  [
    /^I create a symlink "(.+)" pointing to "(.+)"$/,
    ({ links }, [path, target]) => links.set(path, target),
  ],
  [/^I explicitly allow the path "(.+)" to be resolved$/, ({ allow }, [path]) => allow.push(path)],
  [
    /^the environment variable "(.+?)" is "(.*)"$/,
    ({ env }, [name, value]) => {
      env[name] = value
    },
  ],
  [
    /^the environment variable "(.+)" is not set$/,
    ({ env }, [name]) => {
      env[name] = undefined
    },
  ],
  [
    /^unknown tags are (refused|kept|dropped)$/,
    (setup, [fate]) => {
      setup.unknownTags = fate === 'kept' ? 'keep' : fate === 'dropped' ? 'drop' : 'error'
    },
  ],
  [
    /^the limit "(\w+)" is (\d+)$/,
    ({ limits }, [name, most]) => {
      limits[name] = Number(most)
    },
  ],
  [
    /^the tags "(.+)" are kept$/,
    ({ options }, [list]) => {
      options.keepTags = list.split(/\s*,\s*/)
    },
  ],
  [
    /^the variable "(.+?)" is "(.*)"$/,
    ({ overlay }, [name, value]) => {
      overlay.vars[name] = value
    },
  ],
  [
    /^the environment variables "(.+)" may be read$/,
    ({ overlay }, [names]) => overlay.env.push(names),
  ],
  [
    /^the syntax is lenient$/,
    ({ options }) => {
      options.lenient = true
    },
  ],
  [
    /^"(.+)" is mounted on "(.+)"$/,
    ({ options }, [folder, prefix]) => {
      options.mounts = { ...options.mounts, [prefix]: folder }
    },
  ],
  [
    /^the preset is "(.+)"$/,
    (setup, [name]) => {
      setup.preset = name
    },
  ],
  [
    /^references are (bundled|inlined|checked)$/,
    (setup, [fate]) => {
      setup.refs = fate === 'bundled' ? 'bundle' : fate === 'inlined' ? 'inline' : 'check'
    },
  ],
  [
    /^the root is "(.+)"$/,
    (setup, [folder]) => {
      setup.root = folder
    },
  ],
  [
    /^I register the (file|directory|tree) "(.+)"$/,
    ({ register }, [kind, path]) =>
      register.push({ flag: kind === 'file' ? '-f' : kind === 'tree' ? '-r' : '-d', path }),
  ],
]
