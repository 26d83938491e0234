// The shapes of the messages that carry a scene. What the values mean is checked later, as for any scene.
import {
  type Camera,
  type Clip,
  type CornerData,
  type FrameRun,
  type Influences,
  LIGHT_TYPES,
  type Light,
  type Mesh,
  type Probe,
  type Scene,
  type SceneNode,
  type Skin,
  type UserValue,
} from '../../scene/scene.ts';
import type { ArrayReaders } from './array-readers.ts';
import {
  bytes,
  count,
  flag,
  integer,
  listOf,
  number,
  oneOf,
  optional,
  type Reader,
  record,
  text,
  triple,
} from './fields.ts';
import { materialReader } from './material-reader.ts';

type SentCornerData = CornerData & { perVertex?: boolean };
type SentMesh = Mesh & { normals?: SentCornerData; uvSets: SentCornerData[]; colours?: SentCornerData };
export type SentImage = { path: string; data: Uint8Array };
export type SceneHeader = Pick<
  Scene,
  | 'upAxis'
  | 'metresPerUnit'
  | 'frameCount'
  | 'fps'
  | 'clips'
  | 'timelineName'
  | 'unreadClips'
  | 'restFrame'
  | 'frameNumbers'
  | 'background'
  | 'ambient'
  | 'linearColours'
  | 'userData'
>;

const USER_VALUES: Record<UserValue['type'], Reader<unknown>> = {
  string: text,
  int: number,
  float: number,
  bool: flag,
  floats: listOf(number),
  bytes,
  array: listOf(userValue),
};
const userType = record<Pick<UserValue, 'type'>>({ type: oneOf(Object.keys(USER_VALUES) as UserValue['type'][]) });

function userValue(value: unknown): UserValue {
  const { type } = userType(value);
  return { type, ...record<{ value: unknown }>({ value: USER_VALUES[type] })(value) } as UserValue;
}

export const sceneHeader = record<SceneHeader>({
  upAxis: oneOf(['y', 'z']),
  metresPerUnit: number,
  frameCount: count,
  fps: number,
  clips: optional(listOf(record<Clip>({ name: text, first: count, last: count }))),
  timelineName: optional(text),
  unreadClips: optional(listOf(text)),
  restFrame: optional(count),
  frameNumbers: optional(listOf(record<FrameRun>({ first: count, number }))),
  background: optional(triple),
  ambient: optional(triple),
  linearColours: optional(flag),
  userData: optional(userValue),
});

export const material = materialReader(userValue);

export function meshReader({ floats, indices }: ArrayReaders): Reader<Mesh> {
  const cornerData = record<SentCornerData>({
    size: count,
    values: floats,
    indices: optional(indices),
    perVertex: optional(flag),
  });
  const sentMesh = record<SentMesh>({
    name: text,
    positions: floats,
    corners: indices,
    triangles: optional(indices),
    triangleSlots: optional(indices),
    normals: optional(cornerData),
    smoothingGroups: optional(indices),
    uvSets: optional(listOf(cornerData), () => []),
    uvNames: optional(listOf(record({ name: text, set: count }))),
    colours: optional(cornerData),
    linearColours: optional(flag),
    influences: optional(record<Influences>({ counts: indices, bones: indices, weights: floats })),
  });
  return (value) => {
    const mesh = sentMesh(value);
    for (const data of [mesh.normals, mesh.colours, ...mesh.uvSets] as (SentCornerData | undefined)[]) {
      if (data?.perVertex) data.indices = mesh.corners;
    }
    return mesh;
  };
}

export function nodeReader({ doubles }: ArrayReaders): Reader<Omit<SceneNode, 'deformed'>> {
  const camera = record<Camera>({
    fov: doubles,
    aspect: optional(number),
    near: number,
    far: number,
    target: optional(integer),
    orthographic: optional(flag),
  });
  const light = record<Light>({
    type: oneOf(LIGHT_TYPES),
    colour: triple,
    attenuation: optional(triple),
    coneAngle: optional(number),
    falloffExponent: optional(number),
    target: optional(integer),
  });
  return record<Omit<SceneNode, 'deformed'>>({
    name: text,
    parent: optional(integer, () => -1),
    world: doubles,
    mesh: optional(count),
    materials: optional(listOf(optional(integer, () => -1))),
    meshOffset: optional(doubles),
    skin: optional(record<Skin>({ bones: listOf(count), inverseBinds: doubles })),
    camera: optional(camera),
    light: optional(light),
    hidden: optional(flag),
    bone: optional(flag),
    userData: optional(userValue),
  });
}

export function imageReader(arrays: ArrayReaders): Reader<SentImage> {
  return record({ path: text, data: arrays.bytes });
}

export function probeReader({ indices, floats, doubles }: ArrayReaders): Reader<Probe> {
  return record<Probe>({
    node: count,
    frame: count,
    vertices: indices,
    positions: doubles,
    normals: optional(floats),
    uvs: optional(floats),
    triangleCounts: optional(listOf(record({ material: integer, count }))),
    suspects: optional(listOf(text)),
  });
}
