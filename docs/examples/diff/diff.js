import { diff, Workspace } from '@yref/project'

const { comparisons } = await diff(new Workspace(), ['old.yaml', 'new.yaml'])
for (const { kind, path } of comparisons[0].changes) console.log(kind, path)
