import { expect, test, vi } from 'vitest'
import { overlay } from '@yref/overlay'
import { errorOf, loaderOf } from '@yref/testing/files'

function read(name, env) {
  vi.stubEnv(name, 'set')
  return loaderOf({}, { plugins: [overlay({ env })] }).loadSync({ text: `!env ${name}` })
}

test.each([
  ['APP_PORT', 'APP_PORT', ['APP_PORT_KEY', 'MY_APP_PORT', 'APP_POR', 'app_port']],
  ['APP_*', 'APP_PORT', ['MY_APP_PORT', 'APP']],
  ['APP_*', 'APP_', ['APPS']],
  ['*_URL', 'DB_URL', ['DB_URL_TOKEN']],
  ['A*_*_URL', 'APP_DB_URL', ['APP_URL', 'APP_DB_URLS']],
  ['app.db.url', 'app.db.url', ['app_db.url', 'app.db_url']],
])('the pattern %s admits %s, and none of %j', (pattern, admitted, refused) => {
  expect(read(admitted, ['OTHER', pattern])).toBe('set')
  for (const name of refused)
    expect(errorOf(() => read(name, ['OTHER', pattern])).code, name).toBe('env-not-allowed')
})

test.each(['PORT=80', 'A,B', 'A|B', '', 80])('%j is no pattern', (pattern) => {
  expect(errorOf(() => overlay({ env: ['PORT', pattern] })).code).toBe('bad-option')
})
