import { GeopodError, isOutOfMemory, messageOf } from '../../report/errors.ts';
import { formatCount } from '../../report/report.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import { dataOfUri, decodeUri } from '../common/input/side-files.ts';
import type { ImportContext } from '../importer.ts';
import { badGltf, type Container } from './container.ts';

interface Span {
  buffer: number;
  byteOffset?: number;
  byteLength: number;
}

interface Compressed extends Span {
  count: number;
  byteStride: number;
  mode: string;
  filter?: string;
}

/** The most that meshopt's coding can shrink anything, with a margin. */
const BEST_COMPRESSION = 2048;

/** The bytes of each buffer view, unpacked if need be. Nothing is fetched over a network. */
export async function readViews({ json, binary }: Container, context: ImportContext): Promise<Uint8Array[]> {
  const buffers: Uint8Array[] = [];
  const files = new Map<string, Uint8Array>();
  const spend = expansionBudget(context);
  const load = (index: number): Uint8Array => {
    const uri = json.buffers?.[index].uri;
    if (uri === undefined && binary) return binary;
    if (uri === undefined) throw badGltf(context, `buffers[${index}] has no uri, and the file has no binary chunk.`);
    const bytes = files.get(uri) ?? readBuffer(uri, context);
    if (!files.has(uri)) spend(bytes.length);
    files.set(uri, bytes);
    return bytes;
  };
  const slice = ({ buffer, byteOffset = 0, byteLength }: Span, view: number): Uint8Array => {
    buffers[buffer] ??= load(buffer);
    const bytes = buffers[buffer];
    if (byteOffset + byteLength <= bytes.length)
      return new Uint8Array(bytes.buffer, bytes.byteOffset + byteOffset, byteLength);
    const uri = json.buffers?.[buffer].uri;
    const source = uri === undefined || uri.startsWith('data:') ? `buffers[${buffer}]` : decodeUri(uri);
    const cause = `${source} is cut off at offset ${formatCount(bytes.length)}`;
    throw badGltf(context, `${cause}; bufferViews[${view}] needs ${formatCount(byteOffset + byteLength)} bytes of it.`);
  };

  const views: Uint8Array[] = [];
  for (const view of json.bufferViews ?? []) {
    const { extensions } = view;
    const index = views.length;
    const packed = (extensions?.EXT_meshopt_compression ?? extensions?.KHR_meshopt_compression) as
      | Compressed
      | undefined;
    if (packed) spend(packed.count * packed.byteStride);
    views.push(packed ? await unpack(slice(packed, index), packed, index, context) : slice(view, index));
  }
  return views;
}

function readBuffer(uri: string, context: ImportContext): Uint8Array {
  const bytes = dataOfUri(uri) ?? context.readSideFile(decodeUri(uri));
  if (bytes) return bytes;
  const advice = 'Put it beside the model; geopod downloads nothing.';
  throw new GeopodError(
    'missing-file',
    `${context.name}: its buffer ${decodeUri(uri).slice(0, 500)} is missing. ${advice}`,
  );
}

async function unpack(
  source: Uint8Array,
  packed: Compressed,
  view: number,
  context: ImportContext,
): Promise<Uint8Array> {
  const { count, byteStride, mode, filter } = packed;
  const { MeshoptDecoder } = await import('meshoptimizer/decoder');
  await MeshoptDecoder.ready;
  try {
    // The decoder checks none of this, and would write outside its own memory.
    const strides =
      mode === 'ATTRIBUTES' ? byteStride % 4 === 0 && byteStride > 0 && byteStride <= 256 : [2, 4].includes(byteStride);
    const whole = mode !== 'TRIANGLES' || count % 3 === 0;
    if (!strides || !whole || count * byteStride > source.length * BEST_COMPRESSION) {
      throw new Error('impossible sizes');
    }
    const bytes = new Uint8Array(count * byteStride);
    MeshoptDecoder.decodeGltfBuffer(bytes, count, byteStride, source, mode, filter);
    return bytes;
  } catch (error) {
    if (isOutOfMemory(error)) throw error;
    throw badGltf(context, `bufferViews[${view}] holds damaged meshopt data (${messageOf(error)}).`);
  }
}
