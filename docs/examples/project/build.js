import { build, Workspace } from '@yref/project'

const { built, diagnostics } = await build(new Workspace(), [':prod'], { check: true })
console.log(built[0].state, diagnostics)
