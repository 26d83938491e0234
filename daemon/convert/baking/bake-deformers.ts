// Turns whatever deforms a mesh into a plain skin, which the rest of the conversion treats as any other.
import { identity, type Matrix, matrixAt, multiply, product } from '../../maths/matrix.ts';
import type { Options } from '../../options/options.ts';
import { checkLimit } from '../../report/limits.ts';
import { Report } from '../../report/report.ts';
import type { Influences, Mesh, Scene, SceneNode } from '../../scene/scene.ts';
import { paletteLimit } from '../meshes/encoding/encode-mesh.ts';
import { vertexFormat } from '../meshes/encoding/vertex-format.ts';
import { selectNodes } from '../nodes/select-nodes.ts';
import { EngineWorlds } from './engine-worlds.ts';
import { SLOTS, type Weights } from './fit/samples.ts';
import { type Fitted, fitSubject } from './fit-subject.ts';
import { reposeMesh } from './repose-mesh.ts';
import { inverseAt, type Subject, skinMatricesAt, subjectOf } from './subject.ts';

export interface BakedNode extends Pick<Fitted, 'largest' | 'typical'> {
  node: number;
  /** How many were added. */
  bones: number;
  /** The diagonal of its box, in the scene's units. */
  size: number;
}

export interface Baking {
  scene: Scene;
  baked: BakedNode[];
}

/** Gives bones to each node with `deformed` positions that it does not reproduce. They follow all other nodes. */
export function bakeDeformers(
  source: Scene,
  options: Options,
  onProgress: (fraction: number, name: string) => void,
): Baking {
  const scene = { ...source, nodes: [...source.nodes], meshes: [...source.meshes] };
  const worlds = new EngineWorlds(source.nodes, options);
  const limits = {
    tolerance: options.fBakeTolerance,
    mostBones: options.uiBakeBones,
    influences: Math.min(SLOTS, vertexFormat(options).influences),
    paletteSize: paletteLimit(options),
  };
  const groups = instancesToBake(source, options, worlds);
  const vertexCount = ([index]: number[]): number => source.nodes[index].deformed?.[0].length ?? 0;
  const total = groups.reduce((sum, group) => sum + vertexCount(group), 0);
  const names = new Set(source.nodes.map(({ name }) => name));
  const baked: BakedNode[] = [];
  let done = 0;
  for (const group of groups) {
    const subjects = group.map((index) => subjectOf(source, index, worlds, options.bBindPoseFrame));
    const { name } = subjects[0].node;
    const fitted = fitSubject(subjects[0], limits, worlds, (part) =>
      onProgress((done + part * vertexCount(group)) / total, name),
    );
    done += vertexCount(group);
    if (!fitted) continue;
    const mesh = scene.meshes.push(bakedMesh(subjects[0], fitted, worlds)) - 1;
    const added = scene.nodes.length - source.nodes.length + group.length * fitted.bones.length;
    checkLimit('matrices', added * scene.frameCount, `${name}: the number of fitted bones × frames`);
    for (const subject of subjects) {
      scene.nodes[subject.index] = { ...subject.node, mesh, skin: undefined };
      const bones = needsSkin(subject, fitted) ? addSkin(scene, subject, fitted, worlds, names) : 0;
      baked.push({ node: subject.index, bones, size: subject.size, largest: fitted.largest, typical: fitted.typical });
    }
  }
  return { scene, baked };
}

/** The written nodes that have deformed positions, with those that can share one fit together. */
function instancesToBake(scene: Scene, options: Options, worlds: EngineWorlds): number[][] {
  const groups = new Map<string, number[]>();
  const numbers = new Map<Float32Array[], number>();
  selectNodes(scene, options, new Report()).forEach((node, index) => {
    if (node?.mesh === undefined || !node.deformed) return;
    if (!numbers.has(node.deformed)) numbers.set(node.deformed, index);
    const isAlone = node.skin !== undefined || worlds.played(index) !== worlds.wanted(index);
    const key = isAlone ? `node ${index}` : `${numbers.get(node.deformed)} ${node.mesh} ${node.meshOffset}`;
    groups
      .set(key, groups.get(key) ?? [])
      .get(key)
      ?.push(index);
  });
  return [...groups.values()];
}

/** A mesh that a deformer holds in one shape needs only that shape. */
function needsSkin({ skin }: Subject, { bones }: Fitted): boolean {
  return skin.nodes.length > 1 || bones.some(({ locals }) => locals.length > 1);
}

function bakedMesh(subject: Subject, { weights }: Fitted, worlds: EngineWorlds): Mesh {
  const { mesh, rest, skin } = subject;
  const isAsSent =
    subject.keepsBindPose || (skin.nodes.length === 1 && rest.every((value, at) => value === mesh.positions[at]));
  const influences = asInfluences(weights);
  if (isAsSent) return { ...mesh, influences };
  const toMesh = inverseAt(subject.toNode(0), 0);
  const matrices = skinMatricesAt(subject, 0, worlds).map((matrix) => multiply(toMesh, matrix));
  return { ...reposeMesh(mesh, rest, skin, matrices), influences };
}

function asInfluences({ bones, shares }: Weights): Influences {
  const counts = new Uint32Array(shares.length / SLOTS);
  shares.forEach((share, at) => {
    if (share > 0) counts[Math.floor(at / SLOTS)]++;
  });
  return {
    counts,
    bones: bones.filter((_, at) => shares[at] > 0),
    weights: new Float32Array(shares.filter((share) => share > 0)),
  };
}

/** Hangs the new bones from the node, and binds them and the skin's own bones to the stored pose. Returns how many. */
function addSkin(scene: Scene, subject: Subject, fitted: Fitted, worlds: EngineWorlds, names: Set<string>): number {
  const { index, node, skin } = subject;
  const bones = skin.nodes.slice(0, -1);
  const placement = multiply(worlds.wanted(index), node.meshOffset ?? identity());
  const inverseBinds = bones.map((bone, at) =>
    subject.keepsBindPose ? skin.inverseBinds[at] : multiply(inverseAt(worlds.wanted(bone), 0), placement),
  );
  const carrier = worlds.played(index);
  let number = 0;
  for (const { bind, locals } of fitted.bones) {
    while (names.has(`${node.name}-bake${number}`)) number++;
    const name = `${node.name}-bake${number}`;
    names.add(name);
    const world = Array.from({ length: Math.max(locals.length, carrier.length / 16) }, (_, frame) =>
      multiply(matrixAt(carrier, frame), locals[frame] ?? locals[0]),
    );
    const bone: SceneNode = { name, parent: index, world: joinMatrices(world), bone: true };
    bones.push(scene.nodes.push(bone) - 1);
    inverseBinds.push(product(inverseAt(bind, 0), subject.toNode(0)));
  }
  scene.nodes[index].skin = { bones, inverseBinds: joinMatrices(inverseBinds) };
  return fitted.bones.length;
}

function joinMatrices(matrices: Matrix[]): Float64Array {
  return new Float64Array(matrices.length * 16).map((_, at) => matrices[at >> 4][at & 15]);
}
