import type { Settings, WorkspaceOptions } from '@yref/project'
import { PRESET_NAMES, REF_MODES } from '@yref/project/internal'
import { Option, type Command } from 'commander'
import { LIMIT_FLAGS, limitsFrom } from './limit-flags.js'
import { parsePairs } from './pairs.js'

/** The flags that every command takes, as commander gives them. */
interface SharedFlags extends Pick<
  Settings,
  'allow' | 'root' | 'preset' | 'refs' | 'lenient' | 'unknownTags' | 'keepTags' | 'env'
> {
  mount?: string[]
  var?: string[]
  plugin?: string[]
  config?: string | false
  trust?: boolean
}

const collect = (value: string, earlier: string[] = []): string[] => [...earlier, value]

/** Declares the flags that every command takes. */
export function addSharedFlags(program: Command): void {
  program
    .option('--allow <path>', 'also allow this file or folder to be read (repeatable)', collect)
    .option(
      '--mount <prefix=dir>',
      'let absolute paths under a prefix lead into a folder (repeatable)',
      collect,
    )
    .option('--root <dir>', "the folder that !xref paths start from (default: the entry's)")
    .addOption(new Option('--preset <name>', 'behave like one upstream tool').choices(PRESET_NAMES))
    .addOption(new Option('--refs <mode>', 'what to do with $ref').choices(REF_MODES))
    .addOption(
      new Option('--unknown-tags <mode>', 'what to do with other tags').choices([
        'error',
        'keep',
        'drop',
      ]),
    )
    .option(
      '--keep-tags <list>',
      'keep these tags, prefixes or sets (such as cloudformation) for another tool',
      collect,
    )
    .option('--lenient', 'read what PyYAML and go-yaml read, though YAML forbids it')
    .option('--var <name=value>', 'a variable for !format (repeatable)', collect)
    .option(
      '--env <pattern>',
      'environment variables that may be read, such as PORT or APP_* (repeatable)',
      collect,
    )
    .option('--plugin <module>', 'add a plugin, by path or package name (repeatable)', collect)
    .option('--config <file>', 'a project file, or a module whose default export is loader options')
    .option('--no-config', 'use no project file')
    .option(
      '--trust',
      'let the project file run modules, read the environment and leave its folder',
    )
}

/** Declares the flags that raise the limits. */
export function addLimitFlags(program: Command): void {
  program.optionsGroup('Limits:')
  for (const { flag, description } of LIMIT_FLAGS) program.option(`--${flag} <n>`, description)
}

/** What the shared flags say, with the settings that one command's own flags add. */
export function readWorkspaceOptions(program: Command, own: Settings): WorkspaceOptions {
  const {
    config,
    trust,
    mount,
    var: vars,
    plugin,
    keepTags,
    ...flags
  } = program.opts<SharedFlags>()
  const { allow, root, preset, refs, lenient, unknownTags, env } = flags
  return {
    config,
    trust,
    settings: {
      ...{ ...own, allow, root, preset, refs, lenient, unknownTags, env },
      plugins: plugin,
      keepTags: keepTags?.flatMap((list) => list.trim().split(/\s*,\s*/)),
      mounts: parsePairs('--mount', '/PREFIX=DIR', mount),
      vars: parsePairs('--var', 'NAME=VALUE', vars),
      limits: limitsFrom((flag) => program.getOptionValue(new Option(`--${flag}`).attributeName())),
    },
  }
}
