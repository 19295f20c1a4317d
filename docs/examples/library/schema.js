import { createLoader, formatDiagnostic, YrefError } from '@yref/core'
import { reference } from '@yref/reference'
import { z } from 'zod'

const schema = z.object({ db: z.object({ host: z.ipv4('expected an IP address') }) })
try {
  await createLoader({ plugins: [reference()] }).load('../hello/app.yaml', { schema })
} catch (error) {
  if (!(error instanceof YrefError)) throw error
  console.log(formatDiagnostic(error))
}
