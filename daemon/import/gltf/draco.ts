// Loaded only for a file that needs it, since Google's decoder is WebAssembly that takes time to start.
import type { GLTF } from '@gltf-transform/core';
import draco3d, { type Attribute, type Decoder, type DecoderModule, type Mesh } from 'draco3dgltf';
import { GeopodError, isOutOfMemory, messageOf } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import { expansionBudget } from '../common/input/expansion-budget.ts';
import type { ImportContext } from '../importer.ts';
import { ARRAY_TYPES, type ComponentType, ELEMENT_SIZES } from './accessors.ts';
import { badGltf } from './container.ts';
import { Mode } from './primitive.ts';

export interface DracoPrimitive {
  /** Such as `meshes[0].primitives[1]`. */
  place: string;
  primitive: GLTF.IMeshPrimitive;
  bufferView: number;
  /** Draco's own id for each attribute. */
  attributes: Record<string, number>;
}

const DATA_TYPES = {
  5120: 'DT_INT8',
  5121: 'DT_UINT8',
  5122: 'DT_INT16',
  5123: 'DT_UINT16',
  5125: 'DT_UINT32',
  5126: 'DT_FLOAT32',
} as const;
const INDEX_TYPE = 5125;

/** Unpacks each primitive to new views and accessors, so that the rest of the reader sees a plain file. */
export async function unpackDraco(
  json: GLTF.IGLTF,
  views: Uint8Array[],
  packed: DracoPrimitive[],
  context: ImportContext,
): Promise<void> {
  const unpacker = new Unpacker(await startDecoder(context), json, views, context);
  const replaced = packed.flatMap(({ primitive }) => [primitive.indices ?? -1, ...Object.values(primitive.attributes)]);
  for (const each of packed) {
    try {
      unpacker.unpack(each);
    } catch (error) {
      if (error instanceof GeopodError) throw error;
      if (isOutOfMemory(error)) throw error;
      throw badGltf(context, `${each.place} holds damaged Draco data (${messageOf(error)}). Export or copy it again.`);
    }
  }
  // Those that stood for packed data have none of their own, and would be read as so many zeros.
  for (const accessor of replaced.map((index) => json.accessors?.[index])) {
    if (accessor && accessor.bufferView === undefined && !accessor.sparse) accessor.count = 0;
  }
}

/** One for each file, as a decoder that has met damaged data cannot be trusted again. */
async function startDecoder({ name }: ImportContext): Promise<DecoderModule> {
  const silence = (): void => {};
  try {
    return await draco3d.createDecoderModule({ print: silence, printErr: silence });
  } catch (error) {
    throw new GeopodError(
      'limit',
      `${name}: the Draco decoder could not start (${messageOf(error)}). Allow it more memory, or export without Draco.`,
    );
  }
}

class Unpacker {
  readonly #draco: DecoderModule;
  readonly #decoder: Decoder;
  readonly #json: GLTF.IGLTF;
  readonly #views: Uint8Array[];
  readonly #context: ImportContext;
  readonly #spend: (bytes: number) => void;
  #triangles = 0;

  constructor(draco: DecoderModule, json: GLTF.IGLTF, views: Uint8Array[], context: ImportContext) {
    this.#draco = draco;
    this.#decoder = new draco.Decoder();
    this.#json = json;
    this.#views = views;
    this.#context = context;
    this.#spend = expansionBudget(context);
  }

  unpack({ primitive, bufferView, attributes }: DracoPrimitive): void {
    // Points and lines are left out, with a warning, so there is no need to unpack them.
    if ((primitive.mode ?? Mode.triangles) < Mode.triangles) return;
    const draco = this.#draco;
    const bytes = this.#views[bufferView];
    const buffer = new draco.DecoderBuffer();
    const mesh = new draco.Mesh();
    buffer.Init(new Int8Array(bytes.buffer, bytes.byteOffset, bytes.length), bytes.length);
    const status = this.#decoder.DecodeBufferToMesh(buffer, mesh);
    if (!status.ok()) throw new Error(status.error_msg().replace(/\.$/, ''));
    this.#triangles += mesh.num_faces();
    checkLimit('triangles', this.#triangles, `${this.#context.name}: the number of triangles`);
    const indices = { type: 'SCALAR', componentType: INDEX_TYPE, count: mesh.num_faces() * 3 } as const;
    primitive.mode = Mode.triangles;
    primitive.indices = this.#add(indices, (at, size) => this.#decoder.GetTrianglesUInt32Array(mesh, size, at));
    for (const [semantic, id] of Object.entries(attributes)) {
      const declared = this.#json.accessors?.[primitive.attributes[semantic]];
      if (declared)
        primitive.attributes[semantic] = this.#attribute(
          mesh,
          this.#decoder.GetAttributeByUniqueId(mesh, id),
          declared,
          semantic,
        );
    }
    draco.destroy(mesh);
    draco.destroy(buffer);
  }

  /** Draco may split vertices, so its count stands, whatever the accessor says. */
  #attribute(
    mesh: Mesh,
    attribute: Attribute,
    { type, componentType, normalized }: GLTF.IAccessor,
    semantic: string,
  ): number {
    const exists = (attribute as Attribute & { ptr: number }).ptr !== 0;
    if (!exists || attribute.num_components() !== ELEMENT_SIZES[type])
      throw new Error(`it has no ${semantic} of type ${type}`);
    const dataType = this.#draco[DATA_TYPES[componentType as ComponentType]];
    return this.#add({ type, componentType, normalized, count: mesh.num_points() }, (at, size) =>
      this.#decoder.GetAttributeDataArrayForAllPoints(mesh, attribute, dataType, size, at),
    );
  }

  /** Adds an accessor for what `write` puts in the decoder's memory, and returns its index. */
  #add(accessor: GLTF.IAccessor, write: (at: number, size: number) => unknown): number {
    const elementBytes =
      ELEMENT_SIZES[accessor.type] * ARRAY_TYPES[accessor.componentType as ComponentType].BYTES_PER_ELEMENT;
    const byteLength = accessor.count * elementBytes;
    this.#spend(byteLength);
    const at = this.#draco._malloc(byteLength);
    if (!at || write(at, byteLength) === false) throw new Error('its values do not fit their accessor');
    const bufferView = this.#views.push(this.#draco.HEAPU8.slice(at, at + byteLength)) - 1;
    this.#draco._free(at);
    this.#json.bufferViews?.push({ buffer: 0, byteLength });
    this.#json.accessors ??= [];
    return this.#json.accessors.push({ ...accessor, bufferView }) - 1;
  }
}
