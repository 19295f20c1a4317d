import { expect, test } from 'vitest'
import { overlay } from '@yref/overlay'
import { loaderOf } from '@yref/testing/files'

const load = (text) => loaderOf({}, { plugins: [overlay()] }).loadSync({ text })

function merge(field, ...items) {
  const layers = items.map((item) => `{services: {web: {${field}: [${item}]}}}`)
  return load(`!deep-merge {rules: compose, layers: [${layers.join(', ')}]}`).services.web[field]
}

test.each([
  ['ports', '"53:53"', '"53:53/tcp"'],
  ['ports', '"53:53"', '{published: "53", target: 53, protocol: tcp}'],
  ['ports', '"53:53/tcp"', '{published: "53", target: 53}'],
  ['ports', '"53:53/udp"', '{published: "53", target: 53, protocol: udp}'],
  ['ports', '"8080:80"', '"0.0.0.0:8080:80"'],
  ['ports', '"127.0.0.1:8080:80"', '{host_ip: 127.0.0.1, published: "8080", target: 80}'],
  ['ports', '"127.0.0.1::80"', '{host_ip: 127.0.0.1, target: 80}'],
  ['ports', '"${PORT:-8080}:80"', '{published: "${PORT:-8080}", target: 80}'],
  ['ports', '80', '{target: 80, mode: host}'],
  ['volumes', '"./a:/data:ro"', '{source: b, target: /data}'],
  ['volumes', String.raw`'C:\a:/data'`, '/data'],
  ['volumes', '"C:/a:/data"', '"D:/b:/data/"'],
  ['volumes', String.raw`'C:\a:C:\data'`, String.raw`'logs:C:\data:ro'`],
  ['volumes', '"${A:-${B:-./a}}:/data"', '"./b:/data"'],
  ['ports', '"[::1]:80:80"', '{host_ip: "::1", published: "80", target: 80}'],
  ['devices', '"a:/dev/x"', '"b:/dev/x:r"'],
  ['dns_opt', 'ndots=1', 'ndots=2'],
  ['secrets', 'key', '{source: other, target: /run/secrets/key}'],
  ['configs', 'site', '{source: site, mode: 288}'],
])('in %s, %s and %s are one item, and the later stays', (field, one, other) => {
  expect(merge(field, one, other)).toEqual([load(other)])
  expect(merge(field, other, one)).toEqual([load(one)])
})

test.each([
  ['ports', '"53:53"', '"53:53/udp"'],
  ['ports', '"53:53/tcp"', '{published: "53", target: 53, protocol: udp}'],
  ['ports', '{target: 53}', '{target: 53, protocol: udp}'],
  ['ports', '"8080:80"', '"8081:80"'],
  ['ports', '"8080:80"', '"8080:81"'],
  ['ports', '"8080:80"', '80'],
  ['ports', '"8080:80"', '"127.0.0.1:8080:80"'],
  ['ports', '"[::1]:8080:80"', '"[fd00::1]:8080:80"'],
  ['ports', '{target: 80}', '{host_ip: 127.0.0.1, target: 80}'],
  ['volumes', '"./a:/data"', '"./a:/logs"'],
  ['ports', '"8080:80"', '{published: 8080, target: 80}'],
  ['expose', '022', '"022"'],
  ['volumes', '"C:/work:/app"', '"D:/work:/data"'],
  ['volumes', String.raw`'logs:C:\a'`, String.raw`'logs:C:\b'`],
  ['secrets', 'key', '{source: key, target: /etc/key}'],
])('in %s, %s and %s are two items', (field, one, other) => {
  expect(merge(field, one, other)).toEqual([load(one), load(other)])
})
