import type { CornerData } from '../../scene/scene.ts';
import { constantData, fillGaps, NONE, sharingIndices } from '../common/geometry/corner-data.ts';
import type { Polygons } from '../common/geometry/polygon-mesh.ts';
import { smoothFaces } from '../common/polygons/smooth-faces.ts';
import type { Outline } from './outline.ts';
import type { Rows, Tables } from './tables.ts';

/** All the faces of a file. Normals are made here, before it is divided, so that no seam shows between groups. */
export function wholeSurface({ v, vt, vn, f }: Tables, outline: Outline): Polygons {
  const corners = f.vertices.subarray(0, f.cornerCount);
  const faces = {
    positions: v.columns(0, 3),
    corners,
    faceSizes: f.sizes.subarray(0, f.count),
  };
  const attribute = (rows: Rows, size: number, list: Uint32Array, fallback: () => CornerData) => {
    if (rows.count === 0) return undefined;
    const indices = sharingIndices(list.subarray(0, f.cornerCount), corners);
    const data = { size, values: rows.columns(0, size), indices };
    return indices !== corners && indices.includes(NONE) ? fillGaps(data, fallback()) : data;
  };
  const groups = outline.smoothingGroups;
  const exact = () => (v.values instanceof Float64Array ? v.exactColumns(0, 3) : faces.positions);
  const madeNormals = () => smoothFaces({ ...faces, positions: exact(), smoothing: groups && { groups } });
  const uvSize = vt.width === 3 && vt.columns(2, 1).some((w) => w !== 0) ? 3 : 2;
  const uvs = attribute(vt, uvSize, f.uvs, () => constantData(uvSize, 0, corners.length));
  const colours = v.width >= 6 ? vertexColours(v) : polypaint(outline.polypaint.join(''), v.count);
  return {
    ...faces,
    name: '',
    normals: attribute(vn, 3, f.normals, madeNormals) ?? madeNormals(),
    uvSets: uvs ? [uvs] : [],
    colours: colours && { ...colours, indices: corners },
  };
}

function vertexColours(v: Rows): CornerData {
  const values = v.columns(3, v.width - 3);
  const inBytes = values.some((value) => value > 1) && values.every(Number.isInteger);
  return { size: v.width - 3, values: inBytes ? values.map((value) => value / 255) : values };
}

function polypaint(hexadecimal: string, vertexCount: number): CornerData | undefined {
  const bytes = Buffer.from(hexadecimal, 'hex');
  if (bytes.length === 0) return undefined;
  const values = new Float32Array(vertexCount * 3).map((_, at) => (bytes[at + Math.floor(at / 3) + 1] ?? 255) / 255);
  return { size: 3, values };
}
