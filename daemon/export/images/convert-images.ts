// Runs the user's converter. It works in a scratch folder, so that what it writes passes the same guard as all else.

import { mkdirSync, mkdtempSync, statSync, writeFileSync } from 'node:fs';
import { availableParallelism, tmpdir } from 'node:os';
import { join, resolve } from 'node:path';
import { withTextureExtension } from '../../convert/materials/texture-extension.ts';
import { readFile } from '../../files/read-file.ts';
import { removeTree } from '../../files/remove.ts';
import { explained } from '../../files/write-guard.ts';
import type { Options } from '../../options/options.ts';
import { GeopodError } from '../../report/errors.ts';
import { option } from '../../report/parts.ts';
import { sha256 } from '../../utils/sha256.ts';
import type { Caller } from '../commands/caller.ts';
import { quoting, runCommand } from '../commands/run-command.ts';
import { splitArguments } from '../commands/split-arguments.ts';
import { hashOfFile, type Image, imageOf, namesFor } from './image.ts';
import { readRecord } from './image-records.ts';

export interface Converting {
  options: Options;
  /** Where earlier results may stand. */
  folder: string;
  caller?: Caller;
  /** How many commands run at once. */
  commandCount?: number;
  /** May throw to cancel. */
  onProgress?(fraction: number): void;
}

const CANCEL_CHECK_MILLISECONDS = 100;
/** An image's own name, and the first few made from its content. */
const NAMES_SEARCHED = 4;

export class ImageConverter {
  readonly #settings: Converting;
  readonly #words: string[];
  readonly #stopping = new AbortController();
  #scratch: string | undefined;

  constructor(settings: Converting) {
    this.#settings = settings;
    this.#words = splitArguments(settings.options.sTextureCommand);
    if (!['%IN', '%OUT'].every((mark) => this.#words.some((word) => word.includes(mark)))) {
      throw new GeopodError(
        'bad-option',
        `${option('sTextureCommand')} needs %IN for the image and %OUT for the file to write.`,
      );
    }
  }

  /** The results, in the same order. They can be read until `close`. */
  async convert(sources: Image[]): Promise<Image[]> {
    const { commandCount = availableParallelism(), onProgress } = this.#settings;
    const results = new Array<Image>(sources.length);
    const queue = sources.entries();
    const { signal } = this.#stopping;
    let done = 0;
    const stop = (error: unknown): void => this.#stopping.abort(error);
    const work = async (): Promise<void> => {
      for (const [index, source] of queue) {
        signal.throwIfAborted();
        results[index] = await this.#resultFor(source, index);
        done++;
      }
    };
    const showProgress = async (): Promise<void> => onProgress?.(done / sources.length);
    const timer = setInterval(() => showProgress().catch(stop), CANCEL_CHECK_MILLISECONDS);
    await Promise.all(Array.from({ length: commandCount }, () => work().catch(stop)));
    clearInterval(timer);
    signal.throwIfAborted();
    return results;
  }

  close(): void {
    try {
      if (this.#scratch) removeTree(this.#scratch);
    } catch {
      // On Windows, a converter that was cancelled may still hold its file.
    }
  }

  async #resultFor(source: Image, index: number): Promise<Image> {
    const name = withTextureExtension(source.name, this.#settings.options);
    const made = { from: source, recipe: sha256(JSON.stringify([this.#words, name, source.hash()])) };
    const path = this.#earlierResult({ ...source, name, made }) ?? (await this.#run(source, name, index));
    return { ...imageOf(name, () => readFile(path, 'the converted image')), made };
  }

  /** A file that this command made from these bytes, and that is unchanged since. */
  #earlierResult(wanted: Image): string | undefined {
    const names = namesFor(wanted);
    const paths = Array.from({ length: NAMES_SEARCHED }, () => join(this.#settings.folder, names.next().value));
    return paths.find((path) => readRecord(path, hashOfFile(path))?.recipe === wanted.made?.recipe);
  }

  async #run(source: Image, name: string, index: number): Promise<string> {
    const { caller } = this.#settings;
    const { input, output } = explained(tmpdir(), () => this.#prepare(source, name, index));
    // The marks are replaced after splitting and in one pass, so that no file name can add an argument or a mark.
    const words = this.#words.map((word) => word.replace(/%IN|%OUT/g, (mark) => (mark === '%IN' ? input : output)));
    caller?.onWait?.();
    const settings = {
      cwd: caller?.folder,
      env: caller?.environment,
      signal: this.#stopping.signal,
      paths: [input, output],
    };
    const { printed, failure } = await runCommand(words, option('sTextureCommand'), settings);
    const isWritten = (statSync(output, { throwIfNoEntry: false })?.size ?? 0) > 0;
    if (!failure && isWritten) return output;
    const cause =
      failure ??
      quoting(`wrote no ${name}. Check ${option('sTextureCommand')} and ${option('sTextureExtension')}.`, printed);
    throw new GeopodError('texture-failed', `Cannot convert ${source.path ?? source.name}: ${words[0]} ${cause}`);
  }

  #prepare(source: Image, name: string, index: number): { input: string; output: string } {
    this.#scratch ??= mkdtempSync(join(tmpdir(), 'geopod-images-'));
    const [inFolder, outFolder] = ['in', 'out'].map((side) => join(this.#scratch ?? '', `${side}${index}`));
    mkdirSync(outFolder);
    const output = join(outFolder, name);
    if (source.path) return { input: resolve(source.path), output };
    mkdirSync(inFolder);
    writeFileSync(join(inFolder, source.name), source.read());
    return { input: join(inFolder, source.name), output };
  }
}
