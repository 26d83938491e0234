import { spawnSync } from 'node:child_process';
import { createRequire } from 'node:module';
import { systemProgram } from './find-program.ts';

/** What a program printed, or the end of it. On Windows, what is not UTF-8 is in the console's code page. */
export function decodeOutput(bytes: Uint8Array, codePage = consoleCodePage): string {
  const text = Buffer.from(bytes).toString();
  // The bytes may have been cut in the middle of their first character.
  const page = /\uFFFD/.test(text.replace(/^\uFFFD{1,3}(?=.*[^\0-\x7f])/s, '')) ? codePage() : undefined;
  return ((page && decodeCodePage(bytes, page)) || text).replaceAll('\r\n', '\n');
}

function decodeCodePage(bytes: Uint8Array, page: number): string | undefined {
  // TextDecoder lacks the commonest ones, 437 and 850.
  const iconv: typeof import('iconv-lite') = createRequire(import.meta.url)('iconv-lite');
  return iconv.encodingExists(`cp${page}`) ? iconv.decode(Buffer.from(bytes), `cp${page}`) : undefined;
}

function consoleCodePage(): number | undefined {
  if (process.platform !== 'win32') return undefined;
  const { stdout } = spawnSync(systemProgram('chcp.com'), { encoding: 'latin1', timeout: 30_000 });
  return Number(/\d{3,}/.exec(stdout ?? '')?.[0]) || undefined;
}
