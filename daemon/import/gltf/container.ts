import type { GLTF } from '@gltf-transform/core';
import { GeopodError, messageOf } from '../../report/errors.ts';
import { formatCount } from '../../report/report.ts';
import { readText } from '../common/input/text.ts';
import type { ImportContext } from '../importer.ts';

export interface Container {
  json: GLTF.IGLTF;
  /** A GLB's binary chunk. */
  binary?: Uint8Array;
}

const MAGIC = 0x46546c67;
const JSON_CHUNK = 0x4e4f534a;
const BINARY_CHUNK = 0x004e4942;
const HEADER_SIZE = 12;

export function badGltf({ name }: ImportContext, cause: string): GeopodError {
  return new GeopodError('bad-input', `${name}: ${cause}`);
}

/** Reads JSON or GLB, whichever the bytes hold. */
export function readContainer(bytes: Uint8Array, context: ImportContext): Container {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  if (bytes.length < 4 || view.getUint32(0, true) !== MAGIC) return { json: parseJson(bytes, context) };
  const need = (end: number): void => {
    if (end <= bytes.length) return;
    throw badGltf(
      context,
      `the file is cut off at offset ${formatCount(bytes.length)}; it needs ${formatCount(end)} bytes.`,
    );
  };
  need(HEADER_SIZE);
  checkVersion(String(view.getUint32(4, true)), context);
  const length = view.getUint32(8, true);
  need(length);
  const chunks = new Map<number, Uint8Array>();
  for (let at = HEADER_SIZE; at + 8 <= length && chunks.size < 2; ) {
    const end = at + 8 + view.getUint32(at, true);
    need(end);
    chunks.set(view.getUint32(at + 4, true), bytes.subarray(at + 8, end));
    at = end;
  }
  const text = chunks.get(JSON_CHUNK);
  if (!text) throw badGltf(context, `there is no JSON chunk at offset ${HEADER_SIZE}. The file is damaged.`);
  return { json: parseJson(text, context), binary: chunks.get(BINARY_CHUNK) };
}

function parseJson(bytes: Uint8Array, context: ImportContext): GLTF.IGLTF {
  // Some writers pad with NULs, not spaces.
  const whole = readText(bytes, context);
  let end = whole.length;
  while (whole[end - 1] === '\0' || whole[end - 1] === '\x1a') end--;
  const text = whole.slice(0, end);
  let json: GLTF.IGLTF | null;
  try {
    json = JSON.parse(text);
  } catch (error) {
    throw syntaxError(text, messageOf(error), context);
  }
  const version: unknown = json?.asset?.version;
  if (!json || (typeof version !== 'string' && typeof version !== 'number')) {
    throw badGltf(context, 'this JSON has no asset.version, so it is not glTF.');
  }
  checkVersion(String(version), context);
  json.asset.version = '2.0';
  return json;
}

function syntaxError(text: string, message: string, { name }: ImportContext): GeopodError {
  const position = positionOfFault(text, message);
  const line = text.slice(0, position).split(/\r\n?|\n/).length;
  const cause = position >= text.trimEnd().length ? 'the file is cut off' : message.split(/, (?:\.{3})?"| in JSON/)[0];
  return new GeopodError('bad-input', `${name}, line ${line}: this is not the JSON that glTF is made of: ${cause}.`);
}

/** V8 gives a position, or else quotes the ten characters on each side. */
function positionOfFault(text: string, message: string): number {
  if (message.includes('end of JSON')) return text.length;
  const [, token, elided, excerpt] = /token '(.+?)', (\.{3})?"(.*)"/s.exec(message) ?? [];
  if (excerpt) return elided ? text.indexOf(excerpt) + 10 : excerpt.indexOf(token);
  return Number(/at position (\d+)/.exec(message)?.[1] ?? 0);
}

function checkVersion(version: string, context: ImportContext): void {
  if (Number.parseInt(version, 10) === 2) return;
  throw badGltf(context, `this is glTF version ${version.slice(0, 20)}. Export it again as glTF 2.0.`);
}
