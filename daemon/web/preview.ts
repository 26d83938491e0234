// Keeps the POD that is shown in step with the source and the options.
import { embeddedOptionsText } from '../options/text/format-options.ts';
import { errorFrom, saidBy } from '../report/errors.ts';
import type { Conversion, Progress, ResultOf } from '../server/http/messages.ts';
import { call, fileUrl, urlOf } from './daemon.ts';
import type { DecodeAnswer, DecodeRequest } from './decode-worker.ts';
import {
  activity,
  missingTextures,
  options,
  output,
  pictures,
  type Source,
  selection,
  shown,
  source,
  take,
  takes,
  warnings,
} from './state.ts';
import { loadTextures } from './textures.ts';
import type { DecodedPod } from './view/decode-pod.ts';

/** Long enough for several quick clicks to cost one conversion. */
const SETTLE_MS = 150;

const SHAPING_BUT_NOT_EMBEDDED = ['bVerify', 'sMergeSrc', 'sClipNames', 'sClipRanges', 'sTextureExtension'] as const;

let running = new AbortController();
let previewed = '';
let reading = 0;

export function followSourceAndOptions(): void {
  source.onChange(() => {
    selection.set(undefined);
    shown.set(undefined);
    warnings.set([]);
    takes.set([]);
    pictures.set(new Map());
    missingTextures.set([]);
    refresh();
  });
  for (const store of [options, take]) {
    store.onChange(() => source.value?.finished === false && previewed !== whatShapesThePod() && update(SETTLE_MS));
  }
}

function whatShapesThePod(): string {
  const notEmbedded = SHAPING_BUT_NOT_EMBEDDED.map((key) => options.value[key]);
  return JSON.stringify([embeddedOptionsText(options.value), notEmbedded, take.value]);
}

/** Ends what the page was busy with, and shows that it is busy with this. */
export function beginActivity(stage: string): AbortSignal {
  running.abort();
  running = new AbortController();
  activity.set({ state: 'busy', progress: { fraction: 0, stage } });
  return running.signal;
}

export function cancelActivity(): void {
  running.abort();
  activity.set({ state: 'cancelled' });
}

/** Reads the source again. */
export function refresh(): Promise<void> {
  reading++;
  return update(0);
}

async function update(delay: number): Promise<void> {
  const wanted = source.value;
  running.abort();
  if (!wanted) return activity.set({ state: 'idle' });
  const signal = beginActivity(`Reading ${wanted.name}`);
  const onProgress = (progress: Progress) => signal.aborted || activity.set({ state: 'busy', progress });
  previewed = whatShapesThePod();
  try {
    await new Promise((resolve) => setTimeout(resolve, delay));
    signal.throwIfAborted();
    const made = await (wanted.finished ? openFinished(wanted) : call('preview', conversion(), { signal, onProgress }));
    signal.throwIfAborted();
    onProgress({ fraction: 1, stage: 'Drawing' });
    show(wanted, await decode({ url: fileUrl(made.pod), name: wanted.name }, signal));
    warnings.set(made.warnings);
    takes.set(made.takes);
    activity.set({ state: 'idle' });
    await loadTextures(signal);
  } catch (error) {
    if (!signal.aborted) activity.set({ state: 'failed', cause: saidBy(error) });
  }
}

/** What the page would export now. */
export function conversion(): Conversion {
  const input = source.value?.path ?? '';
  return { input, output: output.value, options: options.value, take: take.value || undefined, reading };
}

async function openFinished({ path, hostExport }: Source): Promise<ResultOf<'preview'>> {
  // A failed export still has its warnings to show.
  warnings.set(hostExport?.warnings ?? []);
  if (hostExport?.error) throw errorFrom(hostExport.error);
  return { ...(await call('openPod', { path, exportId: hostExport?.id })), warnings: warnings.value, takes: [] };
}

function decode(request: DecodeRequest, signal: AbortSignal): Promise<DecodedPod> {
  const worker = new Worker(urlOf('/decode-worker.js'), { type: 'module' });
  worker.postMessage(request);
  return new Promise<DecodedPod>((resolve, reject) => {
    worker.onmessage = ({ data }: MessageEvent<DecodeAnswer>) =>
      'pod' in data ? resolve(data.pod) : reject(new Error(data.error));
    worker.onerror = () => reject(new Error(`${request.name}: the browser could not decode it for drawing.`));
    signal.addEventListener('abort', reject);
  }).finally(() => worker.terminate());
}

/** The selection follows its node's name, as options may renumber the nodes. */
function show(from: Source, pod: DecodedPod): void {
  const before = shown.value?.pod.inspection;
  const selectedName = before?.nodes[selection.value ?? -1]?.name;
  selection.set(undefined);
  shown.set({ source: from, pod, earlierBytes: before?.summary.bytes });
  const node = pod.inspection.nodes.findIndex(({ name }) => name === selectedName);
  if (node >= 0) selection.set(node);
}
