import { createLoader, formatDiagnostic, YrefError } from '@yref/core'
import { include } from '@yref/include'
import { z } from 'zod'

const schema = z.object({ db: z.object({ host: z.ipv4('expected an IP address') }) })
try {
  await createLoader({ plugins: [include()] }).load('../hello/app.yaml', { schema })
} catch (error) {
  if (!(error instanceof YrefError)) throw error
  console.log(formatDiagnostic(error))
}
