// The JSON is read as it stands. A library's object for each accessor, mesh and node would take most of a level's time.
import type { GLTF } from '@gltf-transform/core';
import type { ImportContext } from '../importer.ts';
import type { Accessor } from './accessors.ts';
import { readViews } from './buffers.ts';
import { checkJson, parentsOfNodes } from './check-json.ts';
import { readContainer } from './container.ts';
import type { DracoPrimitive } from './draco.ts';
import { checkExtensions } from './extensions.ts';
import { readAccessors } from './read-accessors.ts';

/** Its JSON has passed `checkJson`. */
export interface GltfFile {
  json: GLTF.IGLTF;
  views: Uint8Array[];
  accessors: Accessor[];
  parents: number[];
  context: ImportContext;
}

const DRACO = 'KHR_draco_mesh_compression';

export async function openFile(bytes: Uint8Array, context: ImportContext): Promise<GltfFile> {
  const container = readContainer(bytes, context);
  const { json } = container;
  checkJson(json, context);
  checkExtensions(json, context);
  const parents = parentsOfNodes(json, context);
  const views = await readViews(container, context);
  const packed = dracoPrimitives(json);
  if (packed.length > 0) await (await import('./draco.ts')).unpackDraco(json, views, packed, context);
  return { json, views, accessors: readAccessors(json, views, context), parents, context };
}

/** Those that have no plain copy beside the packed one. Draco rounds, so a plain copy is the better. */
function dracoPrimitives({ meshes = [], accessors = [] }: GLTF.IGLTF): DracoPrimitive[] {
  const found: DracoPrimitive[] = [];
  meshes.forEach(({ primitives = [] }, mesh) => {
    primitives.forEach((primitive, index) => {
      const packed = primitive.extensions?.[DRACO] as Pick<DracoPrimitive, 'bufferView' | 'attributes'> | undefined;
      if (!packed) return;
      const used = [primitive.indices ?? [], Object.values(primitive.attributes ?? {})].flat();
      if (used.every((accessor) => accessors[accessor].bufferView !== undefined)) return;
      const { bufferView, attributes } = packed;
      found.push({ place: `meshes[${mesh}].primitives[${index}]`, primitive, bufferView, attributes });
    });
  });
  return found;
}
