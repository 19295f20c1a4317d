const TAG = /(?:^|\s)#.*|(?<=^|[\s[{,])(![\w-]+)(?=(\s*\[|[ \t]*\r?\n\s*- )?)/gm

/** Whether a text has a tag such as `!reference scalar`. One on a list is told apart, since GitLab's `!reference` is not yref's. */
export function usesTag(text: string, tag: string): boolean {
  const [name, kind] = tag.split(' ')
  return [...text.matchAll(TAG)].some(
    ([, found, list]) => found === name && (list !== undefined) === (kind === 'sequence'),
  )
}
