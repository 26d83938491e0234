import { checkLimit } from '../../../report/limits.ts';
import { formatCount, type Report } from '../../../report/report.ts';
import type { CornerData } from '../../../scene/scene.ts';
import { scratch } from '../../../utils/array-pool.ts';
import { type Recentred, recentre } from '../../common/geometry/far-away.ts';
import type { Polygons } from '../../common/geometry/polygon-mesh.ts';
import type { ImportContext } from '../../importer.ts';
import {
  asIndices,
  child,
  type FbxRecord,
  floatsOf,
  integersIn,
  numberIn,
  numbersIn,
  PackedArray,
  textIn,
} from '../parse/record.ts';
import { type Faces, layersOf, mappingOf, readCornerLayer, readFaceLayer, readSmoothing } from './layer-elements.ts';

type NamedSet = { name: string; data: CornerData };

const ATTRIBUTES = {
  normals: { layer: 'LayerElementNormal', arrays: ['Normals', 'NormalsIndex'], filler: [0, 0, 0] },
  UVs: { layer: 'LayerElementUV', arrays: ['UV', 'UVIndex'], filler: [0, 0] },
  colours: { layer: 'LayerElementColor', arrays: ['Colors', 'ColorIndex'], filler: [1, 1, 1, 1] },
} satisfies Record<string, { layer: string; arrays: [string, string]; filler: number[] }>;

function packed(record: FbxRecord, name: string): PackedArray | undefined {
  const first = child(record, name)?.values[0];
  return first instanceof PackedArray ? first : undefined;
}

/** The large arrays that `readPolygons` will need, the largest first. */
function arraysOf(geometry: FbxRecord): PackedArray[] {
  const found = [packed(geometry, 'Vertices'), packed(geometry, 'PolygonVertexIndex')];
  for (const { layer, arrays } of Object.values(ATTRIBUTES)) {
    for (const record of layersOf(geometry, layer)) found.push(packed(record, arrays[0]), packed(record, arrays[1]));
  }
  return found.filter((array) => !!array).sort((a, b) => b.length - a.length);
}

/** The arrays of each geometry. Refuses a scene that is too large before any is unpacked. */
export function findArrays(geometries: FbxRecord[], { name }: ImportContext): PackedArray[][] {
  const corners = geometries.reduce((sum, geometry) => sum + (packed(geometry, 'PolygonVertexIndex')?.length ?? 0), 0);
  // A triangle has three corners at most.
  checkLimit('triangles', Math.floor(corners / 3), `${name}: the number of triangles`);
  // Finding an array counts its size against the limit.
  return geometries.map(arraysOf);
}

/** A face whose material is not among the first `slotCount` takes the first. */
export function readPolygons(
  geometry: FbxRecord,
  name: string,
  slotCount: number,
  report: Report,
): Polygons & Recentred {
  const vertices = numbersIn(geometry, 'Vertices');
  const { positions, origin } = recentre(vertices instanceof Float64Array ? vertices : floatsOf(vertices));
  if (positions.length % 3 !== 0) throw geometry.fault(`the vertices of ${name} do not come in threes`);
  const faces = readFaces(geometry, name, positions.length / 3);
  const read = (attribute: keyof typeof ATTRIBUTES) => readAttribute(geometry, attribute, faces, name, report);
  const normals: CornerData | undefined = read('normals')[0]?.data;
  const colours: CornerData | undefined = read('colours')[0]?.data;
  warnOfLosses(geometry, faces, name, report);
  const uvSets = read('UVs');
  return {
    name,
    positions,
    origin,
    corners: faces.corners,
    faceSizes: faces.faceSizes,
    faceSlots: readSlots(geometry, faces.faceSizes.length, slotCount),
    normals,
    smoothing: normals ? undefined : readSmoothing(geometry, faces),
    uvSets: uvSets.map(({ data }) => data),
    uvNames: uvSets.map((each, set) => ({ name: each.name, set })),
    colours,
  };
}

/** The last corner of each face is stored with its bits flipped. */
function readFaces(geometry: FbxRecord, name: string, vertexCount: number): Faces {
  const list = integersIn(geometry, 'PolygonVertexIndex');
  const last = list.length - 1;
  if (list[last] >= 0) list[last] = ~list[last];
  let faceCount = 0;
  for (let corner = 0; corner <= last; corner++) faceCount += list[corner] >>> 31;
  const faceSizes = scratch.indices(faceCount);
  for (let corner = 0, face = 0; corner <= last; corner++) {
    faceSizes[face]++;
    if (list[corner] < 0) {
      list[corner] = ~list[corner];
      face++;
    }
    if (list[corner] < vertexCount) continue;
    throw geometry.fault(
      `a face of ${name} uses vertex ${formatCount(list[corner])}, but there are only ${formatCount(vertexCount)}`,
    );
  }
  return { vertexCount, corners: asIndices(list), faceSizes };
}

/** Every set of UVs, but only the first usable set of the others. */
function readAttribute(
  geometry: FbxRecord,
  attribute: keyof typeof ATTRIBUTES,
  faces: Faces,
  name: string,
  report: Report,
): NamedSet[] {
  const { layer: kind, arrays, filler } = ATTRIBUTES[attribute];
  const sets: NamedSet[] = [];
  for (const layer of layersOf(geometry, kind)) {
    if (sets.length > 0 && attribute !== 'UVs') {
      const text = `a POD has one set of vertex colours, so "${textIn(layer, 'Name')}" is left out.`;
      if (attribute === 'colours') report.warn('unsupported', text, name);
      continue;
    }
    const read = readCornerLayer(layer, arrays, filler, faces);
    if (!read) {
      const text = `a set of ${attribute} is left out, as it is empty or has the unusable mapping "${mappingOf(layer)}".`;
      if (child(layer, arrays[0]) && faces.corners.length > 0) report.warn('repaired', text, name);
      continue;
    }
    const cure = attribute === 'normals' ? 'all were worked out anew' : `they were given ${filler.join(', ')}`;
    if (read.gaps > 0)
      report.warn('repaired', `${formatCount(read.gaps)} corners have no ${attribute}, so ${cure}.`, name);
    if (read.gaps === 0 || attribute !== 'normals') sets.push({ data: read.data, name: textIn(layer, 'Name') });
  }
  return sets;
}

function readSlots(geometry: FbxRecord, faceCount: number, slotCount: number): Uint32Array | undefined {
  const listed = slotCount > 1 && readFaceLayer(layersOf(geometry, 'LayerElementMaterial')[0], 'Materials', faceCount);
  return listed ? asIndices(listed).map((slot) => (slot < slotCount ? slot : 0)) : undefined;
}

function warnOfLosses(geometry: FbxRecord, { faceSizes }: Faces, name: string, report: Report): void {
  let lines = 0;
  for (let face = 0; face < faceSizes.length; face++) if (faceSizes[face] < 3) lines++;
  if (lines > 0)
    report.warn(
      'unsupported',
      `POD holds only triangles, so ${formatCount(lines)} lines or points are left out.`,
      name,
    );
  const holes = child(geometry, 'LayerElementHole');
  if (holes && integersIn(holes, 'Hole').some(Boolean)) {
    report.warn(
      'unsupported',
      'POD cannot hide faces, so its invisible faces will show. Delete them if they should not.',
      name,
    );
  }
  if (numberIn(geometry, 'Smoothness')) {
    report.warn('unsupported', 'the smooth preview is not applied. Convert it to polygons before exporting.', name);
  }
}
