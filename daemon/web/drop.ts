// Files that come through the browser, which does not say where they are: the daemon gets copies.
import { saidBy } from '../report/errors.ts';
import { counted } from '../report/report.ts';
import { urlOf } from './daemon.ts';
import { hasExtension } from './format.ts';
import { openPath } from './open.ts';
import { importConfiguration, OPTIONS_EXTENSIONS } from './options/configuration-actions.ts';
import { beginActivity, refresh } from './preview.ts';
import { activity, dropNumber, source, welcome } from './state.ts';
import { attempt, notify } from './widgets/toast.ts';

interface Dropped {
  /** Within what was dropped. */
  path: string;
  file: File;
}

const SIDE_FILE = /\.(mtl|bin|png|jpe?g|tga|tiff?|bmp|gif|webp|avif|dds|ktx2?|pvr|psd|exr)$/i;

export function acceptDrops(): void {
  const hasFiles = (event: DragEvent) => event.dataTransfer?.types.includes('Files');
  const showTarget = (on: boolean) => document.body.classList.toggle('dropping', on);
  addEventListener('dragover', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(!document.querySelector('dialog'));
  });
  addEventListener('dragleave', (event) => event.relatedTarget || showTarget(false));
  addEventListener('drop', (event) => {
    if (!hasFiles(event)) return;
    event.preventDefault();
    showTarget(false);
    if (document.querySelector('dialog')) return;
    // The browser takes the items away as soon as this handler returns.
    const found = [...(event.dataTransfer?.items ?? [])].map((item) =>
      filesOf(item.webkitGetAsEntry() ?? item.getAsFile()),
    );
    attempt(async () => receive((await Promise.all(found)).flat()));
  });
}

export function receiveFiles(files: File[]): Promise<void> {
  return receive(files.map((file) => ({ path: file.name, file })));
}

async function filesOf(entry: FileSystemEntry | File | null): Promise<Dropped[]> {
  if (entry === null) return [];
  if (entry instanceof File) return [{ path: entry.name, file: entry }];
  if (entry.isFile) {
    const file = await new Promise<File>((resolve, reject) => (entry as FileSystemFileEntry).file(resolve, reject));
    return [{ path: entry.fullPath.slice(1), file }];
  }
  const reader = (entry as FileSystemDirectoryEntry).createReader();
  const found: Dropped[] = [];
  // A folder is read in instalments, until one is empty.
  for (;;) {
    const entries = await new Promise<FileSystemEntry[]>((resolve, reject) => reader.readEntries(resolve, reject));
    if (entries.length === 0) return found;
    for (const child of entries) if (!child.name.startsWith('.')) found.push(...(await filesOf(child)));
  }
}

async function receive(files: Dropped[]): Promise<void> {
  if (files.length === 0) return;
  if (files.length === 1 && hasExtension(files[0].path, OPTIONS_EXTENSIONS)) {
    return importConfiguration(await upload(files[0], 'options'));
  }
  const main = mainFile(files);
  const drop = main ? Date.now() : dropNumber.value;
  const paths = await uploadAll(files, drop);
  if (!paths) return;
  dropNumber.set(drop);
  if (main) return openPath(paths[files.indexOf(main)], true);
  const added = counted(files.length, 'file');
  notify(source.value?.dropped ? `Added ${added} beside the model.` : `The view will look for textures in ${added}.`);
  await refresh();
}

/** The file to open, or none when all belong to what is open already. */
function mainFile(files: Dropped[]): Dropped | undefined {
  const models = files.filter(({ path }) => hasExtension(path, welcome.value.inputExtensions));
  if (models.length > 1) notify(`Opening ${models[0].file.name}, the first of ${counted(models.length, 'model')}.`);
  const known = models[0] ?? files.find(({ path }) => hasExtension(path, ['.pod']));
  const addsToOpen = source.value && files.some(({ path }) => SIDE_FILE.test(path));
  // An unknown file goes to the converter, which says what it is and what to do.
  return known ?? (addsToOpen ? undefined : files[0]);
}

/** The copies' paths, or nothing when the copying was cancelled or failed. */
async function uploadAll(files: Dropped[], drop: number): Promise<string[] | undefined> {
  const signal = beginActivity('Copying');
  const paths: string[] = [];
  try {
    for (const dropped of files) {
      const progress = { fraction: paths.length / files.length, stage: `Copying ${dropped.file.name}` };
      activity.set({ state: 'busy', progress });
      paths.push(await upload(dropped, String(drop), signal));
    }
    return paths;
  } catch (error) {
    if (!signal.aborted) activity.set({ state: 'failed', cause: saidBy(error) });
    return undefined;
  }
}

async function upload({ path, file }: Dropped, folder: string, signal?: AbortSignal): Promise<string> {
  const url = urlOf('/api/upload', { path: `${folder}/${path}` });
  const response = await fetch(url, { method: 'PUT', body: file, signal }).catch(() => {
    throw new Error(`${file.name} could not be copied to the daemon.`);
  });
  if (!response.ok) throw new Error(await response.text());
  return response.text();
}
