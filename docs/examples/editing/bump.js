import { set, Workspace } from '@yref/project'

const { diff } = await set(new Workspace(), ':prod', 'version', '2.0', { dryRun: true })
console.log(diff.split('\n').at(-2))
