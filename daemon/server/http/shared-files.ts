import { createHash } from 'node:crypto';
import { open, stat } from 'node:fs/promises';
import type { ServerResponse } from 'node:http';
import { pipeline } from 'node:stream/promises';
import { causeOf } from '../../files/system-error.ts';
import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { newSecret } from './access.ts';
import type { SharedFile } from './messages.ts';

/** A path, or bytes that the daemon holds. */
export type Content = string | Uint8Array;

/** A page has one of each at a time. */
type Purpose = 'pod' | 'textures' | 'download';

/** The files that a page may fetch. It names them by id, never by path. */
export class SharedFiles {
  readonly #offers = new Map<Purpose, Map<string, Content>>();

  /** Offers these files in place of those that had the same purpose. */
  async offer(purpose: Purpose, files: { name: string; content: Content }[]): Promise<SharedFile[]> {
    const ids = await Promise.all(
      files.map(({ content }) => (purpose === 'textures' || typeof content === 'string' ? idOf(content) : newSecret())),
    );
    this.#offers.set(purpose, new Map(files.map(({ content }, i) => [ids[i], content])));
    return files.map(({ name }, i) => ({ id: ids[i], name }));
  }

  async send(id: string, response: ServerResponse): Promise<void> {
    const content = [...this.#offers.values()].find((offer) => offer.has(id))?.get(id);
    if (content === undefined) throw new GeopodError('missing-file', 'That file has been replaced by a newer one.');
    // Whatever a file holds, a browser must not run it.
    const headers = { 'Content-Type': 'application/octet-stream', 'Content-Disposition': 'attachment' };
    if (typeof content !== 'string') return void response.writeHead(200, headers).end(content);
    const file = await open(content).catch((error: unknown) => cannotRead(content, causeOf(error)));
    await pipeline(file.createReadStream(), response.writeHead(200, headers));
  }
}

/** The same for as long as the content is, so that a page can keep what it has loaded. */
async function idOf(content: Content): Promise<string> {
  const hash = createHash('sha256').update(content);
  if (typeof content !== 'string') return hash.digest('hex');
  const stats = await stat(content).catch((error: unknown) => cannotRead(content, causeOf(error)));
  // A device or pipe might never end.
  if (!stats.isFile()) cannotRead(content, 'it is not an ordinary file');
  checkLimit('fileBytes', stats.size, `${content}: the size in bytes`);
  return hash.update(`${stats.size} ${stats.mtimeMs}`).digest('hex');
}

function cannotRead(path: string, cause: string): never {
  throw new GeopodError('missing-file', `Cannot read ${path}: ${cause}.`);
}
