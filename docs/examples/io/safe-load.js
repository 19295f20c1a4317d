import { safeLoad } from '@yref/io'

console.log(safeLoad('teams/search/job.yml'))
console.log(safeLoad({ text: 'untrusted: yes' }))
