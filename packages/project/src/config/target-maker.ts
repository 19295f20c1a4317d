import path from 'node:path'
import {
  createLoader,
  expandGlob,
  YrefError,
  type FileSystem,
  type GlobDependency,
  type Loader,
  type LoaderOptions,
  type Node,
  type Plugin,
} from '@yref/core'
import { withSecretStandIns } from '@yref/include'
import { isInside, probeRealKind, realPath } from '../system/real-path.js'
import { composeOptions } from '../options/compose.js'
import { withoutEnvironment, withRefs } from '../options/dialects.js'
import { OVERLAY_MODULE } from '../options/overlay-tags.js'
import { mergeSettings, type Settings } from '../options/settings.js'
import { importConfig, importPlugins, type UserModule } from '../options/user-modules.js'
import { inferFormat } from '../output/documents.js'
import { relativeName } from '../report/names.js'
import type { ProjectFile, Section } from './project-file.js'
import { placeFault, type Target } from './target.js'
import { Confinement, untrusted } from './trust.js'

type SchemaReading = ReturnType<NonNullable<Target['schema']>>

/** What all the targets of a workspace have in common. */
export interface Common {
  readonly fs: FileSystem
  /** What the user asked of this run. It wins over a project file, and is trusted. */
  readonly flags: Settings
  /** A module whose default export is loader options. */
  readonly configModule: string | undefined
  /** Loader options that take that module's place. */
  readonly base: LoaderOptions | undefined
  readonly secretStandIns: boolean
  readonly warnOfRefs: boolean
}

/** Makes targets from flags and project files. Each module, schema and YAML file is read once for all. */
export class TargetMaker {
  readonly #common: Common
  #cache: Loader
  readonly #plugins = new Map<string, Promise<UserModule<Plugin[]>>>()
  readonly #schemas = new Map<string, SchemaReading>()
  #config: Promise<UserModule<LoaderOptions>> | undefined

  constructor(common: Common) {
    this.#common = common
    this.#cache = createLoader({ fs: common.fs, cache: true })
  }

  shareCache(other: TargetMaker): void {
    this.#cache = other.#cache
  }

  invalidate(file: string | undefined): void {
    this.#cache.invalidate(file)
    this.#schemas.clear()
  }

  /** The targets that one section of a project file stands for. */
  async makeNamed(project: ProjectFile, name: string, section: Section): Promise<Target[]> {
    const { fs, flags } = this.#common
    const confinement = new Confinement(fs, project)
    const [at, outputAt] = [section.nodes.get('entry'), section.nodes.get('output')]
    const targets: Target[] = []
    const written = at?.kind === 'scalar' ? at.text : ''
    const file = path.resolve(project.folder, written)
    const isGlob = /[*?[{(]/.test(written) && !(await probeRealKind(fs, file))
    const [entries, entryGlob] = isGlob ? await this.#matches(project, written, at) : [[file]]
    for (const entry of entries) {
      await confinement.entry(entry, at)
      const own = section.settings.output?.replace(/\{name\}|\{dir\}/g, (field) =>
        field === '{name}' ? path.parse(entry).name : path.basename(path.dirname(entry)),
      )
      const output =
        own && flags.output === undefined ? path.resolve(project.folder, own) : undefined
      const target = await this.make(entry, project, {
        ...section,
        settings: { ...section.settings, output },
      })
      targets.push({
        ...target,
        name,
        entryAt: at,
        entryGlob,
        ...(output && { outputAt, checkOutput: () => confinement.writing(output, outputAt) }),
      })
    }
    return targets
  }

  /** A target for one entry. Flags win over the section, which wins over the top of the project file. */
  async make(
    entry: string,
    project?: ProjectFile,
    section?: Section,
    extra: Settings = {},
  ): Promise<Target> {
    const { fs, flags, configModule } = this.#common
    const sections = [project?.top, section].filter((each) => each !== undefined)
    const confinement = project && new Confinement(fs, project)
    for (const each of sections) await confinement?.section(each)
    const own = mergeSettings(
      { allow: project ? [project.folder] : [] },
      ...sections.map(({ settings }) => settings),
    )
    const settings = mergeSettings(extra, own, flags)
    const {
      preset,
      root,
      lenient,
      unknownTags,
      keepTags,
      mounts,
      vars,
      env,
      limits,
      output,
      schema,
    } = settings

    const config =
      configModule === undefined
        ? undefined
        : await (this.#config ??= importConfig(configModule, fs.cwd()))
    const modules = [
      ...(await this.#importPlugins(own, project?.folder ?? '')),
      ...(await this.#importPlugins(flags, fs.cwd())),
    ]
    const isFile = output !== undefined && output !== '-' && !output.startsWith('/dev/')
    let options = composeOptions(config?.value ?? this.#common.base ?? {}, {
      ...{ preset, root, lenient, unknownTags, keepTags, mounts, vars, env, limits },
      ...(lenient && { duplicateKeys: 'last' }),
      allow: settings.allow?.map((each) => each && path.resolve(fs.cwd(), each)),
      plugins: modules.flatMap(({ value }) => value),
      overlay: settings.plugins?.includes(OVERLAY_MODULE),
      outputFolder: isFile ? path.dirname(output) : undefined,
    })
    if (project && own.preset && !flags.preset) options = asProjectPreset(options, project)
    const refs = settings.refs ?? (this.#common.warnOfRefs && !preset ? 'warn' : undefined)
    const { plugins = [] } = options
    options = { ...options, plugins: withRefs(plugins, refs) }
    const isRefsGuessed = refs === 'warn' && options.plugins !== plugins
    if (this.#common.secretStandIns)
      options = { ...options, plugins: options.plugins?.map(withSecretStandIns) }
    // A module's own file system must not mix with the disk in one cache.
    options = options.fs ? options : { ...options, fs, cache: this.#cache }
    createLoader(options)

    const schemaAt =
      flags.schema === undefined
        ? sections.findLast(({ nodes }) => nodes.has('schema'))?.nodes.get('schema')
        : undefined
    return {
      entry,
      input: entry,
      output,
      style: { ...settings, format: settings.format ?? inferFormat(output) },
      isFormatGuessed: settings.format === undefined,
      isRefsGuessed,
      options,
      projectFile: project?.file,
      modules: [...(config ? [config] : []), ...modules].map(({ file }) => file),
      schema:
        schema === undefined
          ? undefined
          : () => this.#schema(schema, options, schemaAt, confinement),
      readNamedSchema: (file, entryFolder) => this.#namedSchema(file, options, entryFolder),
    }
  }

  async #matches(
    { folder, isTrusted }: ProjectFile,
    written: string,
    at: Node | undefined,
  ): Promise<[string[], GlobDependency?]> {
    const { fs } = this.#common
    try {
      const allow = isTrusted ? [path.parse(folder).root] : []
      const { matches, warnings, dependency } = await expandGlob(written, {
        fs,
        from: folder,
        allow,
      })
      if (warnings.some(({ code }) => code === 'outside-sandbox'))
        throw untrusted('read outside its folder')
      if (matches.length > 0)
        return [matches.map((match) => path.resolve(folder, match)), dependency]
      throw new YrefError('file-not-found', `no file matches "${written}"`, {
        help: warnings[0]?.help,
        options: warnings[0]?.options,
      })
    } catch (error) {
      throw error instanceof YrefError ? placeFault(error, at) : error
    }
  }

  #importPlugins({ plugins = [] }: Settings, folder: string): Promise<UserModule<Plugin[]>[]> {
    const imports = plugins
      .filter((name) => name !== OVERLAY_MODULE)
      .map((name) => {
        const key = `${folder}\0${name}`
        const module = this.#plugins.get(key) ?? importPlugins(name, folder)
        this.#plugins.set(key, module)
        return module
      })
    return Promise.all(imports)
  }

  #namedSchema(file: string, options: LoaderOptions, entryFolder: string): SchemaReading {
    const { fs } = this.#common
    const allowed = [
      entryFolder,
      ...(options.allow ?? []).map((each) => path.resolve(fs.cwd(), each)),
    ]
    const admit = async (each: string): Promise<void> => {
      for (const folder of allowed) if (isInside(await realPath(fs, folder), each)) return
      throw new YrefError(
        'outside-sandbox',
        `the schema "${relativeName(each)}" lies outside the allowed folders`,
        {
          help: 'to use it, name it with --schema, or its folder with --allow',
        },
      )
    }
    // Asked first, so that no fault tells whether a file outside exists.
    const check = realPath(fs, file).then(admit)
    return check.then(() => this.#readOnce([file, ...allowed].join('\0'), file, options, admit))
  }

  #readOnce(
    key: string,
    file: string,
    { reader, limits }: LoaderOptions,
    admit: (file: string) => Promise<void>,
  ): SchemaReading {
    const schema =
      this.#schemas.get(key) ??
      import('@yref/json-schema').then(({ readSchema }) =>
        readSchema(file, { reader, limits, fs: this.#common.fs }, admit),
      )
    this.#schemas.set(key, schema)
    return schema
  }

  /** `at` is where a project file names the schema. One that a flag names is trusted. */
  #schema(
    file: string,
    options: LoaderOptions,
    at: Node | undefined,
    confinement: Confinement | undefined,
  ): SchemaReading {
    const admit = async (each: string): Promise<void> => at && confinement?.reading(each, at)
    return this.#readOnce(`${file}\0${at?.source.path}`, file, options, admit).catch(
      (error: unknown) => {
        throw error instanceof YrefError ? placeFault(error, at) : error
      },
    )
  }
}

/** A preset that a project file names has the project's folder for the working directory, and its trust. */
function asProjectPreset(options: LoaderOptions, { isTrusted }: ProjectFile): LoaderOptions {
  return {
    ...options,
    allow: options.allow?.filter((each) => each !== '.'),
    plugins: isTrusted ? options.plugins : options.plugins?.map(withoutEnvironment),
  }
}
