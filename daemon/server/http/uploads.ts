import { createWriteStream, mkdtempSync, readdirSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import type { IncomingMessage } from 'node:http';
import { dirname, join, sep } from 'node:path';
import { pipeline } from 'node:stream/promises';
import { makeFolder } from '../../files/make-folder.ts';
import { removeTree } from '../../files/remove.ts';
import { stateFolder } from '../../files/state-folder.ts';
import { causeOf } from '../../files/system-error.ts';
import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import type { Said } from '../../report/parts.ts';

/** Parts that climb out of a folder, and on Windows those that name a drive, a stream or a device. */
const UNSAFE_PART = process.platform === 'win32' ? /^[. ]*$|[\\:]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/i : /^\.{0,2}$/;

/** Copies of the files that were dropped on one page, in a folder for the user alone. */
export class Uploads {
  #root: string | undefined;

  /** Stores a request's body, and gives its path. `name` is a drop's number, then the path within that drop. */
  async receive(name: string, body: IncomingMessage): Promise<string> {
    const parts = name.split('/');
    const file = parts.at(-1);
    if (parts.length < 2 || parts.some((part) => UNSAFE_PART.test(part))) {
      throw new GeopodError('bad-input', `"${name}" cannot be the name of a dropped file.`);
    }
    checkLimit('fileBytes', Number(body.headers['content-length'] ?? Infinity), `${file}: the size in bytes`);
    try {
      this.#root ??= newRoot();
      const path = join(this.#root, ...parts);
      makeFolder(dirname(path));
      await pipeline(body, createWriteStream(path));
      return path;
    } catch (error) {
      throw new GeopodError('write-failed', `Cannot copy ${file}: ${causeOf(error)}.`);
    }
  }

  folderOf(drop: number): string | undefined {
    return this.#root && join(this.#root, String(Number(drop)));
  }

  /** Names dropped files as the user knows them, not by where their copies are. */
  shorten<Message extends Said>(said: Message): Message {
    const parts = said.parts?.map((part) => (typeof part === 'string' ? this.#shortenText(part) : part));
    return { ...said, message: this.#shortenText(said.message), ...(parts && { parts }) };
  }

  #shortenText(message: string): string {
    if (this.#root === undefined) return message;
    const [first, ...rest] = message.split(this.#root + sep);
    return first + rest.map((text) => text.replace(/^[^/\\]*[/\\]/, '')).join('');
  }

  async remove(): Promise<void> {
    if (this.#root) await rm(this.#root, { recursive: true, force: true, maxRetries: 3 }).catch(() => {});
  }
}

/** Also clears away what a daemon that was killed left behind. */
function newRoot(): string {
  const folder = join(stateFolder(), 'dropped');
  const prefix = `${process.pid}-`;
  makeFolder(folder, 0o700);
  for (const name of readdirSync(folder)) {
    if (!name.startsWith(prefix)) removeTree(join(folder, name));
  }
  return mkdtempSync(join(folder, prefix));
}
