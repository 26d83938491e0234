import type { Vector } from '../../maths/matrix.ts';
import type { Light } from '../../scene/scene.ts';
import type { Chunk } from './chunk.ts';
import { readMesh, type StoredMesh } from './mesh.ts';

const OBJECT = { hidden: 0x4010, mesh: 0x4100, light: 0x4600, camera: 0x4700 };
const LIGHT = { spot: 0x4610, off: 0x4620, multiplier: 0x465b };
/** 3D Studio's rule of thumb: this ÷ the lens in millimetres is the horizontal angle in degrees. */
const LENS_DEGREES = 2400;

/** A mesh, camera or light of the editor section, placed in world space. */
export interface StoredObject {
  name: string;
  hidden: boolean;
  stored?: StoredMesh;
  light?: Light;
  /** In degrees. */
  camera?: { roll: number; horizontalAngle: number };
  position?: Vector;
  target?: Vector;
}

export function readObject(chunk: Chunk): StoredObject | undefined {
  const object = { name: chunk.text(), hidden: chunk.find(OBJECT.hidden) !== undefined };
  const body = chunk.find(OBJECT.mesh, OBJECT.light, OBJECT.camera);
  if (!body) return undefined;
  if (body.id === OBJECT.mesh) return { ...object, stored: readMesh(body, object.name) };
  const position = body.vector();
  if (body.id === OBJECT.light) return { ...object, position, ...readLight(body) };
  const [target, roll, lens] = [body.vector(), body.float(), body.float()];
  return { ...object, position, target, camera: { roll, horizontalAngle: lens > 0 ? LENS_DEGREES / lens : 45 } };
}

function readLight(body: Chunk): Pick<StoredObject, 'light' | 'target'> {
  const [red, green, blue] = body.colour() ?? [1, 1, 1];
  const strength = body.find(LIGHT.off) ? 0 : (body.find(LIGHT.multiplier)?.float() ?? 1);
  const light: Light = { type: 'point', colour: [red * strength, green * strength, blue * strength] };
  const spot = body.find(LIGHT.spot);
  if (!spot) return { light };
  const [target, _hotspot, falloff] = [spot.vector(), spot.float(), spot.float()];
  return { light: { ...light, type: 'spot', coneAngle: (falloff * Math.PI) / 180 }, target };
}
