// Seeded Compose services and Kubernetes objects, and layers to lay over them.

/** A mapping with about half of some keys, each with a value that its function makes. */
const some = (dice, makers) =>
  Object.fromEntries(
    Object.entries(makers).flatMap(([key, make]) => (dice.oneIn(2) ? [[key, make()]] : [])),
  )
const several = (dice, names) =>
  names
    .filter(() => dice.oneIn(2))
    .map((name) => [dice.below(100), name])
    .sort(([a], [b]) => a - b)
    .map(([, name]) => name)

/** A Kubernetes object, or a patch for the object with the same index. */
export function makeObject(dice, index, isPatch) {
  const word = () => dice.pick(['a', 'b', '1', 'no'])
  const value = () => (isPatch && dice.oneIn(5) ? null : word())
  const directive = (rest) =>
    isPatch && dice.oneIn(8) ? { $patch: dice.pick(['delete', 'replace']), ...rest } : rest
  const map = () => directive({ k: word(), ...some(dice, { x: value, z: value }) })
  const list = (key, names, fields) => () => {
    const items = several(dice, names).map((name) => ({ [key]: name, ...some(dice, fields) }))
    // Kustomize keeps this directive as an item among ports, and where the object lacks the list.
    if (isPatch && names[0] === 'u' && dice.oneIn(4)) return [...items, { $patch: 'replace' }]
    return items.map((item) =>
      isPatch && dice.oneIn(6) ? { [key]: item[key], $patch: 'delete' } : item,
    )
  }
  const ports = (key) => () =>
    list(key, [80, 81, 82], { name: word })().map((port) =>
      index % 2 ? { ...port, protocol: 'TCP' } : port,
    )
  const container = {
    image: value,
    args: () => several(dice, ['-a', '-b']),
    env: list('name', [...'ABCD'], { value }),
    ports: ports('containerPort'),
    volumeMounts: list('mountPath', ['/a', '/b'], { name: word }),
  }
  const spec = some(dice, {
    containers: list('name', [...'abc'], container),
    volumes: list('name', [...'uv'], { emptyDir: () => ({}) }),
    nodeSelector: map,
    tolerations: () => [{ key: word() }],
  })
  if (!isPatch) spec.volumes = [...(spec.volumes ?? []), { name: 'w' }]
  const metadata = {
    name: `o${index}`,
    ...some(dice, { labels: () => ({ k: word() }), finalizers: () => several(dice, [...'fgh']) }),
  }
  return [
    {
      apiVersion: 'apps/v1',
      kind: 'Deployment',
      metadata,
      spec: { replicas: dice.below(9), template: { spec } },
    },
    {
      apiVersion: 'batch/v1',
      kind: 'CronJob',
      metadata,
      spec: { jobTemplate: { spec: { template: { spec } } } },
    },
    {
      apiVersion: 'v1',
      kind: 'Service',
      metadata,
      spec: some(dice, { ports: ports('port'), selector: map }),
    },
    { apiVersion: 'v1', kind: 'Pod', metadata, spec },
    {
      apiVersion: 'example.com/v1',
      kind: 'Own',
      metadata,
      spec: some(dice, { containers: () => [{ name: word() }], selector: map }),
    },
  ][index % 5]
}

/** The end of a Compose file, with what the seeded services name. */
export const SHARED_BY_SERVICES =
  '  db: {image: i}\n  cache: {image: i}\nnetworks: {n: {}, m: {}}\nsecrets: {s: {file: s}, t: {file: t}}\n'

/** A Compose service or an override of one, on one line. */
export function makeService(dice, isBase) {
  const word = () => dice.pick(['a', 'b', '1', 'x=y'])
  const names =
    (...all) =>
    () =>
      several(dice, all)
  const either =
    (...makers) =>
    () =>
      dice.pick(makers)()
  const mapOf = (keys, make) => () =>
    Object.fromEntries(several(dice, keys).map((key) => [key, make()]))
  const pairs = either(
    mapOf([...'ABC'], () => dice.pick([word(), word(), 2, true])),
    () => several(dice, [...'ABC']).map((key) => `${key}=${word()}`),
  )
  const ip = () => `10.0.0.${dice.below(2)}`
  const each =
    (all, ...forms) =>
    () =>
      several(dice, all).map((one) => dice.pick(forms)(one))
  const fields = some(dice, {
    command: either(word, names('a', 'b')),
    environment: either(
      pairs,
      mapOf([...'AB'], () => null),
      names('A', 'B'),
    ),
    labels: pairs,
    build: either(
      () => 'dir',
      () => ({ context: 'other', ...some(dice, { args: pairs, target: word }) }),
    ),
    ports: each(
      [80, 81],
      (n) => `${n}:${n}`,
      (n) => `127.0.0.1:90:${n}/udp`,
      (n) => n,
      (n) => ({ target: n, published: `${n}`, name: 'p' }),
    ),
    volumes: each(
      ['/a', '/b'],
      (to) => `./x:${to}`,
      (to) => `./y:${to}:ro`,
      (to) => ({ type: 'tmpfs', target: to }),
    ),
    dns: either(ip, names('10.0.0.0', '10.0.0.1')),
    cap_add: names('CHOWN', 'KILL'),
    expose: names(80, '81'),
    // Compose cannot merge two of these that are empty.
    extra_hosts: either(
      () => ({ [dice.pick([...'fg'])]: ip(), ...mapOf(['h'], ip)() }),
      () => [dice.pick([...'fg']), ...several(dice, ['h'])].map((host) => `${host}=${ip()}`),
    ),
    depends_on: either(
      names('db', 'cache'),
      mapOf(['db', 'cache'], () => ({
        condition: 'service_healthy',
        ...some(dice, { required: () => false }),
      })),
    ),
    networks: either(
      () => ['n', ...several(dice, ['m'])],
      () => ({ n: dice.oneIn(2) ? null : { aliases: [word()] } }),
    ),
    secrets: each(
      ['s', 't'],
      (source) => source,
      (source) => ({ source, uid: '1' }),
    ),
    logging: () =>
      some(dice, {
        driver: () => dice.pick(['syslog', 'local']),
        options: mapOf([...'ab'], word),
      }),
    ulimits: () => ({ nofile: dice.pick([1, { soft: 2, hard: 3 }]) }),
    healthcheck: () =>
      some(dice, { test: () => ['CMD', word()], retries: () => 1 + dice.below(3) }),
    develop: () => ({ watch: [{ path: `./${dice.below(9)}`, action: 'rebuild' }] }),
  })
  const tag = () => (isBase ? '' : dice.pick(['', '', '', '', '', '', '!reset ', '!override ']))
  return `{image: i${dice.below(2)}, ${Object.entries(fields)
    .map(([key, value]) => `${key}: ${tag()}${JSON.stringify(value)}`)
    .join(', ')}}`
}
