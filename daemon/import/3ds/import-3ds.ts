import { determinant, translation } from '../../maths/matrix.ts';
import { GeopodError } from '../../report/errors.ts';
import { checkLimit } from '../../report/limits.ts';
import type { Camera, Material, Mesh, Scene, SceneNode } from '../../scene/scene.ts';
import { overruleZeroOpacity } from '../common/materials/opacity-habits.ts';
import { refuseTake } from '../common/motion/playlist.ts';
import { Timeline } from '../common/motion/timeline.ts';
import type { ImportContext } from '../importer.ts';
import { Chunk } from './chunk.ts';
import { type KeyedNode, readKeyedNodes } from './keyframer.ts';
import { readMaterial } from './material.ts';
import { moveInto, type StoredMesh } from './mesh.ts';
import { readObject } from './objects.ts';
import { placeNodes, withHandedness } from './place-nodes.ts';

const FILE = { scene: 0x4d4d, project: 0xc23d, editor: 0x3d3d, keyframer: 0xb000 };
const EDITOR = { inchesPerUnit: 0x0100, background: 0x1200, ambient: 0x2100, object: 0x4000, material: 0xafff };
const SEGMENT = 0xb008;
const METRES_PER_INCH = 0.0254;
/** The format has no frame rate, picture shape or clipping planes. These are 3ds Max's usual ones. */
const USUAL = { fps: 30, aspect: 4 / 3, near: 1, far: 1000 };

export function import3ds(bytes: Uint8Array, context: ImportContext): Scene {
  const file = openFile(bytes, context);
  refuseTake(context);
  const editor = file.find(FILE.editor);
  const keyframer = file.find(FILE.keyframer);
  if (!editor) throw file.fault('the file has no section of objects, so it is damaged');
  const materials = overruleZeroOpacity(editor.all(EDITOR.material).map(readMaterial), context);
  const keyed = readKeyedNodes(
    keyframer,
    editor.all(EDITOR.object).flatMap((chunk) => readObject(chunk) ?? []),
  );
  checkLimit('nodes', keyed.length, `${context.name}: the number of nodes`);
  const segment = keyframer?.find(SEGMENT);
  const [start, stop] = segment ? [segment.int32(), segment.int32()] : [0, lastKeyOf(keyed)];
  const timeline = new Timeline([[start, stop]], 1, context);
  const nodes = buildNodes(keyed, timeline, context.name);
  const meshes = attachMeshes(keyed, nodes, materials, context);
  const inches = editor.find(EDITOR.inchesPerUnit)?.float() ?? 1;
  return {
    source: '3DS',
    upAxis: 'z',
    metresPerUnit: METRES_PER_INCH * (inches > 0 && Number.isFinite(inches) ? inches : 1),
    fps: USUAL.fps,
    ...timeline.describe(),
    background: editor.find(EDITOR.background)?.colour(),
    ambient: editor.find(EDITOR.ambient)?.colour(),
    nodes,
    meshes,
    materials,
  };
}

function openFile(bytes: Uint8Array, context: ImportContext): Chunk {
  const isKnown = [FILE.scene, FILE.project].includes(bytes[0] | (bytes[1] << 8));
  if (!isKnown) {
    throw new GeopodError(
      'bad-input',
      `${context.name}, offset 0: it does not start as a 3DS file does. Check what it is.`,
    );
  }
  return new Chunk(Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length), 0, bytes.length, context);
}

function lastKeyOf(keyed: KeyedNode[]): number {
  const tracks = keyed.flatMap(({ position, turn, scale, fov, roll }) => [position, turn?.track, scale, fov, roll]);
  return tracks.reduce((last, track) => Math.max(last, track?.keys.at(-1)?.frame ?? 0), 0);
}

function buildNodes(keyed: KeyedNode[], timeline: Timeline, file: string): SceneNode[] {
  const targetOf = new Map(
    keyed.flatMap(({ role, object }, index) => (role === 'target' && object ? [[object, index]] : [])),
  );
  const targets = keyed.map(({ role, object }) => (role !== 'target' && object ? targetOf.get(object) : undefined));
  const worlds = placeNodes(keyed, targets, timeline, file);
  return keyed.map((source, index) => {
    const { name, parent, role, object } = source;
    const node: SceneNode = { name, parent, world: worlds[index], hidden: source.hidden || object?.hidden };
    const target = targets[index];
    if (role === 'light' && object?.light) node.light = { ...object.light, target };
    if (role === 'camera' && object?.camera)
      node.camera = { ...buildCamera(source, object.camera.horizontalAngle, timeline), target };
    return node;
  });
}

function buildCamera({ fov }: KeyedNode, savedAngle: number, timeline: Timeline): Camera {
  const angles = Float64Array.from({ length: timeline.reserve(fov?.varies ? 1 : 0) }, (_, sample) => {
    const degrees = Math.min(fov?.sample(timeline.timeOf(sample).time).value[0] ?? savedAngle, 179);
    return 2 * Math.atan(Math.tan((degrees * Math.PI) / 360) / USUAL.aspect);
  });
  return { fov: angles, aspect: USUAL.aspect, near: USUAL.near, far: USUAL.far };
}

function attachMeshes(
  keyed: KeyedNode[],
  nodes: SceneNode[],
  materials: Material[],
  { report }: ImportContext,
): Mesh[] {
  const materialIndices = new Map<string | undefined, number>(materials.map(({ name }, index) => [name, index]));
  const meshIndices = new Map<StoredMesh, number>();
  keyed.forEach(({ object, pivot }, index) => {
    const node = nodes[index];
    const stored = object?.stored;
    if (!stored) return;
    if (!meshIndices.has(stored)) {
      moveInto(withHandedness(stored.matrix, determinant(node.world)), stored.mesh);
      meshIndices.set(stored, meshIndices.size);
    }
    node.mesh = meshIndices.get(stored);
    node.materials = stored.materialNames.map((name) => materialIndices.get(name) ?? -1);
    if (pivot?.some(Boolean)) node.meshOffset = translation(-pivot[0], -pivot[1], -pivot[2]);
    for (const name of stored.materialNames.filter((name) => name !== undefined && !materialIndices.has(name))) {
      report.warn('repaired', `the file does not define its material "${name}", so those faces have none.`, node.name);
    }
  });
  return [...meshIndices.keys()].map(({ mesh }) => mesh);
}
