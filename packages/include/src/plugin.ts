import type { LoaderOptions, Plugin } from '@yref/core'
import { envVar } from './env-var.js'
import { includeTags } from './include-tags.js'
import { secret, SECRETS_FILE } from './secret.js'

const USE_PRESET =
  "Home Assistant's tag needs --preset home-assistant (the preset of @yref/include)"
const advice = {
  glob: 'for all the files of a folder, use !include_dir_list',
  text: 'use !text FILE, from @yref/overlay, to get its text',
}

/** `!include`, and the four `!include_dir_…` tags. */
export function include(): Plugin {
  return {
    name: 'include',
    tags: includeTags(null),
    secretFiles: [SECRETS_FILE],
    advice: { ...advice, unknown: { '!secret': USE_PRESET, '!env_var': USE_PRESET } },
  }
}

/**
 * Loader options that behave like Home Assistant: the include tags with `!secret` and `!env_var`,
 * PyYAML's syntax and scalars, paths that start beside a link, `/config` for the entry's folder, and
 * `{}` for an empty included file. The caller's `plugins` are appended.
 */
export function preset(options: LoaderOptions = {}): LoaderOptions {
  return {
    ...options,
    scalars: options.scalars ?? '1.1',
    duplicateKeys: options.duplicateKeys ?? 'last',
    lenient: options.lenient ?? true,
    quirks: {
      pathsAsWritten: 'all',
      entryMounts: ['/config', '/homeassistant'],
      ...options.quirks,
    },
    implyFinalNewline: options.implyFinalNewline ?? false,
    plugins: [
      {
        name: 'include',
        tags: [...includeTags({}), secret, envVar],
        secretFiles: [SECRETS_FILE],
        advice,
      },
      ...(options.plugins ?? []),
    ],
  }
}
