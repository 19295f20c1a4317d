import { base } from './base.js'

export default {
  extends: ['../typedoc.json'],
  out: '../site/api',
  logLevel: 'Warn',
  navigationLinks: { Manual: base, Playground: `${base}playground/` },
}
