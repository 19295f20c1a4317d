import type { Project } from './project.js'

/** A project to start from. */
export interface Example extends Project {
  readonly title: string
}

/** The first file is the entry. */
function example(
  title: string,
  texts: Record<string, string>,
  mode: Project['mode'] = 'mixed',
): Example {
  const files = Object.entries(texts).map(([name, text]) => ({ name, text: text.trimStart() }))
  return { title, files, entry: files[0]?.name ?? '', mode, format: 'yaml' }
}

/** The example that the page opens with. */
export const FIRST = example('Overlay: prod on a base', {
  'prod.yaml': `
!deep-merge
- !include base.yaml
- db:
    host: db.internal
    debug: !remove
  replicas: 6
  hosts: !append [shop.example.com]
`,
  'base.yaml': `
name: shop
db:
  host: localhost
  port: 5432 # change me
  debug: true
url: !format postgres://\${self:db.host}:\${self:db.port}
replicas: 1
hosts: [localhost]
`,
})

/** The examples, by the fragments that open them. */
export const EXAMPLES = new Map<string, Example>(
  Object.entries({
    overlay: FIRST,
    loops: example('Templates: a loop', {
      'ci.yaml': `
jobs: !each
  for:
    os: [ubuntu, windows]
    node: [22, 24]
  key: !format test-\${os}-\${node}
  do: !include job.yaml
`,
      'job.yaml': `
runs-on: !format \${os}-latest
steps:
  - !if
    test: !format \${os}
    is: windows
    then: {run: git config core.longpaths true}
  - run: !format npx node@\${node} --test
`,
    }),
    include: example(
      '!include: Home Assistant',
      {
        'configuration.yaml': `
http:
  api_password: !secret http_password
automation: !include_dir_merge_list automations
`,
        'automations/porch.yaml': '- alias: Porch light\n  initial_state: on\n',
        'secrets.yaml': 'http_password: only-an-example\n',
      },
      'home-assistant',
    ),
    openapi: example(
      '$ref: OpenAPI',
      {
        'openapi.yaml': `
openapi: 3.1.0
info: {title: Shop, version: "1.0"}
paths:
  /orders:
    get:
      responses:
        "200":
          description: The newest order
          content:
            application/json:
              schema:
                $ref: schemas/Order.yaml
`,
        'schemas/Order.yaml': `
type: object
properties:
  id: {type: integer, maximum: 9223372036854775807}
`,
      },
      'bundle',
    ),
    reference: example('!reference: yaml-reference', {
      'app.yaml': `
db: !merge
  - !reference {path: defaults.yaml, anchor: db}
  - host: db.internal
services: !reference-all {glob: "services/*.yaml"}
`,
      'defaults.yaml': 'db: &db\n  host: localhost\n  port: 5432\n',
      'services/api.yaml': 'name: api\n',
      'services/worker.yaml': 'name: worker\n',
    }),
    xref: example('!xref: yamlplus', {
      'app.yaml': 'api:\n  <<: !xref "defaults.yaml#service"\n  replicas: 3\n',
      'defaults.yaml': 'service: &service\n  image: shop:1.10\n  replicas: 1\n',
    }),
    io: example('#!import: yaml-io', {
      'job.yaml':
        '#!import policies.yaml as policy\nretry: *policy.retry\ntimeout: *policy.timeout\n',
      'policies.yaml': '- &retry {attempts: 3}\n- &timeout 30s\n',
    }),
  }),
)
