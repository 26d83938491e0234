import { identity, type Vector } from '../../maths/matrix.ts';
import { checkLimit } from '../../report/limits.ts';
import type { Mesh, Scene, SceneNode } from '../../scene/scene.ts';
import { assignSlots, NONE } from '../common/geometry/corner-data.ts';
import { placedFrom } from '../common/geometry/far-away.ts';
import { polygonMesh } from '../common/geometry/polygon-mesh.ts';
import type { LargeFile } from '../common/input/large-file.ts';
import type { ImportContext } from '../importer.ts';
import { FacePicker } from './face-picker.ts';
import { findMaterials } from './material-libraries.ts';
import { type Outline, type Part, readOutline } from './outline.ts';
import { scanObj } from './scan-obj.ts';
import type { Tables } from './tables.ts';
import { wholeSurface } from './whole-surface.ts';

export function importObj(input: Uint8Array | LargeFile, context: ImportContext): Scene {
  const file = scanObj(input, context);
  const { cornerCount, count } = file.tables.f;
  checkLimit('triangles', cornerCount - 2 * count, `${context.name}: the number of triangles`);
  const outline = readOutline(file, context);
  const materialNames = [...new Set(outline.parts.flatMap(slotNames))].filter((name) => name !== undefined);
  return {
    source: 'Wavefront OBJ',
    upAxis: 'y',
    metresPerUnit: 1,
    frameCount: 1,
    fps: 30,
    ...buildNodes(outline.parts, buildMeshes(file.tables, outline), materialNames),
    materials: findMaterials(materialNames, outline.libraries, context),
  };
}

function slotNames(part: Part): (string | undefined)[] {
  return [...new Set(part.runs.map((run) => run.material))];
}

interface PlacedMesh {
  mesh: Mesh;
  origin?: Vector;
}

function buildMeshes(tables: Tables, outline: Outline): PlacedMesh[] {
  const whole = wholeSurface(tables, outline);
  const isFar = tables.v.values instanceof Float64Array;
  const picker =
    outline.parts.length > 1 || isFar
      ? new FacePicker(whole, isFar ? tables.v.exactColumns(0, 3) : whole.positions)
      : undefined;
  return outline.parts.map((part) => {
    const { origin, ...polygons } = picker?.pick(part.runs) ?? { ...whole, origin: undefined };
    const cornerRuns = picker?.cornersOf(part.runs) ?? [{ start: 0, end: tables.f.cornerCount }];
    const hasUvs = cornerRuns.some(({ start, end }) => tables.f.uvs.subarray(start, end).some((uv) => uv !== NONE));
    const { slots } = assignSlots(part.runs.map(({ start, end, material }) => ({ key: material, faces: end - start })));
    const name = part.group ?? part.object ?? 'default';
    return {
      mesh: polygonMesh({ ...polygons, name, uvSets: hasUvs ? polygons.uvSets : [], faceSlots: slots }),
      origin,
    };
  });
}

/** An object with one group is one node. An object with several is their parent. */
function buildNodes(parts: Part[], placed: PlacedMesh[], materialNames: string[]): Pick<Scene, 'nodes' | 'meshes'> {
  const meshes = placed.map(({ mesh }) => mesh);
  const materialIndices = new Map<string | undefined, number>(materialNames.map((name, index) => [name, index]));
  const groupCounts = new Map<string | undefined, number>();
  for (const { object } of parts) groupCounts.set(object, (groupCounts.get(object) ?? 0) + 1);
  const nodes: SceneNode[] = [];
  const parents = new Map<string | undefined, number>();
  parts.forEach((part, mesh) => {
    const { object, group = 'default' } = part;
    const isChild = object !== undefined && groupCounts.get(object) !== 1;
    if (isChild && !parents.has(object)) {
      parents.set(object, nodes.push({ name: object, parent: -1, world: identity() }) - 1);
    }
    meshes[mesh].name = isChild ? group : (object ?? group);
    const materials = slotNames(part).map((name) => materialIndices.get(name) ?? -1);
    nodes.push({
      name: meshes[mesh].name,
      parent: parents.get(object) ?? -1,
      world: identity(),
      mesh,
      materials,
      ...placedFrom(placed[mesh].origin),
    });
  });
  return { nodes, meshes };
}
