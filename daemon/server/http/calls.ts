// What the page may ask of the daemon.
import { basename, dirname } from 'node:path';
import { INPUT_EXTENSIONS } from '../../import/import-scene.ts';
import type { PoolJobSettings } from '../../jobs/worker-pool.ts';
import { DEFAULT_OPTIONS } from '../../options/defaults.ts';
import type { Options } from '../../options/options.ts';
import * as store from '../../options/saved/configurations.ts';
import { anchorPaths } from '../../options/text/anchor-paths.ts';
import { parseOptionValues } from '../../options/text/parse-options.ts';
import type { Warning } from '../../report/report.ts';
import { VERSION } from '../../utils/version.ts';
import { kindOf, listFolder, locate } from './browse.ts';
import { findTextures } from './find-textures.ts';
import type { CallName, Progress, RequestOf, ResultOf } from './messages.ts';
import type { PageState } from './page-state.ts';

interface Context {
  page: PageState;
  signal: AbortSignal;
  onProgress(progress: Progress): void;
}

type Handlers = {
  [Name in CallName]: (request: RequestOf<Name>, context: Context) => ResultOf<Name> | Promise<ResultOf<Name>>;
};

export const CALLS: Handlers = {
  async start({ folder }, { page }) {
    if (folder && (await kindOf(folder)) === 'folder') page.folder = folder;
    return {
      page: page.id,
      version: VERSION,
      windows: process.platform === 'win32',
      inputExtensions: INPUT_EXTENSIONS,
    };
  },
  ping() {},
  locate: ({ path, from }, { page }) => locate(path, from ?? page.folder),
  listFolder: ({ path }, { page }) => listFolder(path, page.folder),

  listConfigurations: () => store.listConfigurations(),
  loadConfiguration: ({ name }) => store.loadConfiguration(name),
  saveConfiguration: ({ name, options }, { page }) => store.saveConfiguration(name, checked(options, page)),
  useConfiguration: ({ name }) => store.useConfiguration(name),
  useOptions: ({ options }, { page }) => store.setCurrentOptions(checked(options, page)),
  renameConfiguration: ({ name, newName }) => store.renameConfiguration(name, newName),
  deleteConfiguration: ({ name }) => store.deleteConfiguration(name),
  async readOptions({ path }, context) {
    const { settings, warnings } = watching(context);
    return { options: await context.page.pool.run('readOptions', path, settings), warnings };
  },

  async preview(conversion, context) {
    const { page } = context;
    const { settings, warnings } = watching(context);
    const request = { ...conversion, options: checked(conversion.options, page) };
    const { bytes, textures, takes } = await page.pool.run('preview', request, { ...settings, key: 'preview' });
    context.signal.throwIfAborted();
    page.textures = textures;
    const [pod] = await page.files.offer('pod', [{ name: basename(conversion.input), content: bytes }]);
    return { pod, warnings, takes };
  },
  async openPod({ path, exportId = '' }, { page }) {
    const paths = page.daemon.recentExports.find(exportId)?.textures ?? [];
    page.textures = { folder: dirname(path), paths, embedded: [] };
    const [pod] = await page.files.offer('pod', [{ name: basename(path), content: path }]);
    return { pod };
  },
  async findTextures({ names, drop }, { page }) {
    if (!page.textures || names.length === 0) return [];
    const images = await findTextures(names, page.textures, page.uploads.folderOf(drop));
    const found = images.filter((image) => image !== undefined);
    const files = await page.files.offer('textures', found);
    return images.map((image) => (image ? files[found.indexOf(image)] : null));
  },

  async download(conversion, context) {
    const { page } = context;
    const { settings, warnings } = watching(context);
    const request = { ...conversion, options: checked(conversion.options, page) };
    const { summary, files } = await page.pool.run('download', request, settings);
    const offered = files.map(({ name, bytes }) => ({ name, content: bytes }));
    return { summary, warnings, files: await page.files.offer('download', offered) };
  },
  async export(conversion, context) {
    const { settings, warnings } = watching(context);
    const temporaryPath = await context.page.pool.run('temporaryPathFor', conversion.output, settings);
    const request = { ...conversion, options: checked(conversion.options, context.page), temporaryPath };
    const { summary, written, commandOutput } = await context.page.pool.run('write', request, {
      ...settings,
      temporaryPath,
    });
    return { summary, warnings, files: [], written, commandOutput };
  },
};

function checked(options: Options, page: PageState): Options {
  return { ...DEFAULT_OPTIONS, ...anchorPaths(parseOptionValues({ ...options }), page.folder) };
}

function watching({ page, signal, onProgress }: Context): { settings: PoolJobSettings; warnings: Warning[] } {
  const warnings: Warning[] = [];
  const settings: PoolJobSettings = {
    signal,
    onProgress: (fraction, stage) => onProgress({ fraction, stage }),
    onWarning: (warning) => warnings.push(page.uploads.shorten(warning)),
  };
  return { settings, warnings };
}
