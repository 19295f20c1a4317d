// Uses every library through `require`. It runs on its own, and inside Jest.
const assert = require('node:assert')
const { Buffer } = require('node:buffer')
const fs = require('node:fs')
const { createLoader, memoryFs, YrefError } = require('@yref/core')
const { fastReader } = require('@yref/fast-reader')
const { include } = require('@yref/include')
const { io, safeLoadAsync } = require('@yref/io')
const { openapi } = require('@yref/openapi')
const { overlay } = require('@yref/overlay')
const { formatDependencies } = require('@yref/project')
const upstream = require('@yref/reference')
const { Loader, xref } = require('@yref/xref')

const DB = { host: 'db.internal', pool: 5 }
const APP = { name: 'shop', db: { ...DB, pool: 20 } }
const same = assert.deepStrictEqual

module.exports = async () => {
  const plugins = [upstream.reference(), xref(), io(), include()]
  // The glob with braces needs brace-expansion.
  const text = `#!import db.yaml as db
    [!reference-all "{db,none}.yaml", !reference-all "../*/db.y*", !xref db.yaml, !include db.yaml]`
  const files = { 'project/all.yaml': text, 'project/db.yaml': fs.readFileSync('db.yaml', 'utf8') }
  for (const reader of ['yaml', fastReader]) {
    const inMemory = createLoader({ plugins, reader, fs: memoryFs(files) })
    same(inMemory.loadSync('project/all.yaml'), [[DB], [DB], DB, DB])
    const onDisk = createLoader({ plugins, reader })
    same(await onDisk.load({ text: '!reference-all "s*/**/*.yaml"', path: 'all.yaml' }), [DB])
    same(onDisk.loadSync({ text: Buffer.from('\ufeffé', 'utf16le') }), 'é')
    assert.throws(
      () => onDisk.loadSync('ap.yaml'),
      (error) => error instanceof YrefError && error instanceof Error && /app/.test(error.help),
    )
  }

  same(await upstream.loadYamlWithReferences('app.yaml', null), APP)
  const { db } = upstream.pruneIgnores(upstream.parseYamlWithReferencesSync('app.yaml'))
  assert(db['<<'] instanceof upstream.Reference)
  same(await safeLoadAsync(fs.createReadStream('db.yaml')), DB)
  const resolution = createLoader({ plugins }).resolveSync('app.yaml')
  same(formatDependencies(resolution, { format: 'list' }), 'app.yaml\ndb.yaml\n')
  const layers = { text: '!deep-merge [{a: {b: 1}}, {a: {c: 2}}]' }
  same(createLoader({ plugins: [overlay()] }).loadSync(layers), { a: { b: 1, c: 2 } })
  const inliner = createLoader({ plugins: [openapi({ refs: 'inline' })] })
  same(inliner.loadSync({ text: '[1, {$ref: "#/0"}]' }), [1, 1])
  same(new Loader('.').unmarshal('a: é'), { a: 'é' })
}
