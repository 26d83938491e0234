import { type Document, type GLTF, type JSONDocument, Logger, PlatformIO, type TypedArray } from '@gltf-transform/core';
import { isOutOfMemory, messageOf } from '../../report/errors.ts';
import type { ImportContext } from '../importer.ts';
import { readViews } from './buffers.ts';
import { checkJson, parentsOfNodes } from './check-json.ts';
import { badGltf, readContainer } from './container.ts';
import type { DracoPrimitive } from './draco.ts';
import { readAccessors } from './read-accessors.ts';

/** The lists of `document` are in the order of those of `json`. It has no animations, nor their accessors. */
export interface GltfFile {
  document: Document;
  json: GLTF.IGLTF;
  views: Uint8Array[];
  /** The numbers of each accessor. */
  arrays: TypedArray[];
  parents: number[];
  context: ImportContext;
}

const DRACO = 'KHR_draco_mesh_compression';
/** Read without the library's help, or of no consequence. */
const OTHERS_UNDERSTOOD =
  /^(KHR_mesh_quantization|(EXT|KHR)_meshopt_compression|KHR_xmp\w*|KHR_draco_mesh_compression)$/;
/** Even when a file requires one of these, its shapes are right without it. */
const APPEARANCE_ONLY = /_(materials?|textures?|techniques?|lights)_|KHR_animation_pointer/;

/** Has no way to reach a file or a network. */
class MemoryIO extends PlatformIO {
  protected readURI(uri: string): Promise<never> {
    return Promise.reject(new Error(`${uri} was not supplied`));
  }
  protected resolve(_base: string, path: string): string {
    return path;
  }
  protected dirname(): string {
    return '';
  }
}

export async function openDocument(bytes: Uint8Array, context: ImportContext): Promise<GltfFile> {
  const container = readContainer(bytes, context);
  const { json } = container;
  checkJson(json, context);
  const extensions = json.extensionsUsed?.length ? (await import('./extensions.ts')).EXTENSIONS : [];
  checkExtensions(
    json,
    extensions.map((extension) => extension.EXTENSION_NAME),
    context,
  );
  const parents = parentsOfNodes(json, context);
  const views = await readViews(container, context);
  const packed = dracoPrimitives(json);
  if (packed.length > 0) await (await import('./draco.ts')).unpackDraco(json, views, packed, context);
  const arrays = readAccessors(json, views, context);
  const io = new MemoryIO().setLogger(new Logger(Logger.Verbosity.SILENT)).registerExtensions(extensions);
  const hidden = animationAccessors(json);
  const document = await io.readJSON(forLibrary(json, hidden)).catch((error) => {
    if (isOutOfMemory(error)) throw error;
    throw badGltf(context, `this is not valid glTF (${messageOf(error)}). The Khronos glTF Validator can say more.`);
  });
  const shown = arrays.filter((_, index) => !hidden.has(index));
  for (const [index, accessor] of document.getRoot().listAccessors().entries()) accessor.setArray(shown[index]);
  return { document, json, views, arrays, parents, context };
}

/** Those that have no plain copy beside the packed one. Draco rounds, so a plain copy is the better. */
function dracoPrimitives({ meshes = [], accessors = [] }: GLTF.IGLTF): DracoPrimitive[] {
  return meshes.flatMap(({ primitives = [] }, mesh) =>
    primitives.flatMap((primitive, index) => {
      const packed = primitive.extensions?.[DRACO] as Pick<DracoPrimitive, 'bufferView' | 'attributes'> | undefined;
      const used = packed ? [primitive.indices ?? [], Object.values(primitive.attributes ?? {})].flat() : [];
      if (!packed || used.every((accessor) => accessors[accessor].bufferView !== undefined)) return [];
      const { bufferView, attributes } = packed;
      return [{ place: `meshes[${mesh}].primitives[${index}]`, primitive, bufferView, attributes }];
    }),
  );
}

function checkExtensions(json: GLTF.IGLTF, read: string[], context: ImportContext): void {
  const { extensionsUsed = [], extensionsRequired = [] } = json;
  const isKnown = (name: string) => OTHERS_UNDERSTOOD.test(name) || read.includes(name);
  const needed = extensionsRequired.find((name) => !isKnown(name) && !APPEARANCE_ONLY.test(name));
  if (needed) {
    throw badGltf(context, `it requires the extension ${needed}, which geopod does not read. Export it without.`);
  }
  const ignored = extensionsUsed.filter((name) => !isKnown(name));
  if (ignored.length === 0) return;
  context.report.warn(
    'unsupported',
    `${context.name}: POD cannot hold what these extensions add: ${ignored.join(', ')}.`,
  );
}

/** The library is shown no data: it would copy all of it, check none, and take quadratic time over many buffers. */
function forLibrary(json: GLTF.IGLTF, hiddenAccessors: Set<number>): JSONDocument {
  // The library passes over a gap in the list, and the other accessors keep their numbers.
  const accessors: GLTF.IAccessor[] = [];
  json.accessors?.forEach((accessor, index) => {
    if (!hiddenAccessors.has(index))
      accessors[index] = { ...accessor, bufferView: undefined, sparse: undefined, count: 0 };
  });
  return {
    json: {
      ...json,
      accessors,
      animations: undefined,
      extensionsRequired: [],
      buffers: [],
      bufferViews: [],
      images: json.images?.map(() => ({ uri: 'image' })),
      nodes: json.nodes?.map((node) => ({ ...node, children: undefined, matrix: undefined })),
      scenes: [],
      scene: undefined,
    },
    resources: { image: new Uint8Array() },
  };
}

/** The accessors that no mesh, skin or instance uses, but an animation does. */
function animationAccessors({ animations = [], meshes = [], skins = [], nodes = [] }: GLTF.IGLTF): Set<number> {
  const found = new Set<number>();
  for (const { samplers = [] } of animations) for (const { input, output } of samplers) found.add(input).add(output);
  if (found.size === 0) return found;
  const keep = (attributes: object = {}): void => {
    for (const accessor of Object.values(attributes)) found.delete(accessor);
  };
  for (const { attributes, targets = [], indices } of meshes.flatMap(({ primitives = [] }) => primitives)) {
    for (const each of [attributes, ...targets, { indices }]) keep(each);
  }
  for (const { inverseBindMatrices } of skins) keep({ inverseBindMatrices });
  for (const { extensions } of nodes)
    keep((extensions?.EXT_mesh_gpu_instancing as { attributes?: object })?.attributes);
  return found;
}
