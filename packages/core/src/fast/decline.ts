/** Gives up on the text, which `yaml` then reads. The reason is for whoever debugs this reader. */
export function decline(reason: string): never {
  throw new Error(`declined: ${reason}`)
}
