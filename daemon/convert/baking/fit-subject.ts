// Puts one mesh to the fit, and gives the answer back in the terms of its vertices and its node.
import { identity, type Matrix, multiply, product, scaling, translation } from '../../maths/matrix.ts';
import { extentOf } from '../meshes/measure-extent.ts';
import { triangleVertices } from '../meshes/vertices/vertex-table.ts';
import type { EngineWorlds } from './engine-worlds.ts';
import { findStrays } from './find-strays.ts';
import type { Bone, Motion } from './fit/bone.ts';
import type { Limits } from './fit/decomposition.ts';
import { fitBones } from './fit/fit-bones.ts';
import { pickWeights, SLOTS, type Weights } from './fit/samples.ts';
import { joinSeams } from './join-seams.ts';
import { type Points, samplePoints } from './sample-points.ts';
import { inverseAt, playedMotion, type Subject, skinMatricesAt } from './subject.ts';

export interface NewBone {
  /** Where it stands in the stored pose, and at each frame of the scene, in the node's space. */
  bind: Matrix;
  locals: Matrix[];
}

export interface Fitted {
  bones: NewBone[];
  /** For each vertex. The new bones are numbered after those of the mesh's own skin. */
  weights: Weights;
  /** The largest and the root-mean-square error before anything is encoded, as shares of the mesh's size. */
  largest: number;
  typical: number;
}

/** A vertex that its own skin keeps within this share of the tolerance keeps its weights, so what is still stays still. */
const SETTLED = 0.1;
/** A bone is spent on holding still only when this share of the points do. */
const LEAST_STILL = 0.01;
/** What float32 positions can tell apart, as a share of the mesh's size. */
const NOISE = 1e-5;
/** The fit aims a little lower, to leave room for rounding. */
const MARGIN = 0.95;

/** Nothing when the mesh's node and skin reproduce it. The tolerance is a share of its size. */
export function fitSubject(
  subject: Subject,
  limits: Limits,
  worlds: EngineWorlds,
  onProgress: (fraction: number) => void,
): Fitted | undefined {
  const { mesh, skin, frames } = subject;
  const extent = subject.size / subject.nodeScale;
  const allowed = Math.max(limits.tolerance, NOISE) * extent;
  const corners = triangleVertices(mesh);
  const drawn = distinct(corners);
  if (extent === 0 || isReproduced(subject, drawn, allowed, worlds)) return undefined;

  const motions = skin.nodes.map((_, bone) => playedMotion(subject, bone, worlds));
  const firsts = joinSeams(subject, drawn, extentOf(subject.rest, 3, identity()));
  const leaders = drawn.filter((vertex) => firsts[vertex] === vertex);
  const matricesAt = (frame: number): Matrix[] => motions.map((motion) => multiply(motion(frame), subject.toNode(0)));
  const attempt = { positions: subject.rest, frames, matricesAt, influences: limits.influences };
  const strays = Uint32Array.from(findStrays(subject, attempt, leaders, SETTLED * allowed)).sort();
  const isAdrift =
    skin.nodes.length === 1 &&
    strays.length > 0 &&
    (limits.mostBones < 2 || leaders.length - strays.length < LEAST_STILL * leaders.length);
  const { points, pointOfVertex } = numberPoints(isAdrift ? leaders : strays, leaders, firsts, corners);

  const toUnit = unitSpace(subject, leaders, extent);
  const fromUnit = inverseAt(toUnit, 0);
  const { weights, kept } = startingWeights(subject, points.vertices, limits.influences);
  const own = skin.nodes.length - 1;
  const given = isAdrift ? [] : kept;
  const fixed = given.map((bone) => asMotion(frames.map((frame) => product(toUnit, motions[bone](frame), fromUnit))));
  const samples = samplePoints(subject, points, toUnit, () => onProgress(0));
  const goal = {
    ...limits,
    tolerance: (MARGIN * allowed) / extent,
    mostBones: limits.mostBones - Number(given.includes(own)),
  };
  const fit = fitBones({ samples, triangles: points.triangles, fixed, weights }, goal, onProgress);

  // The node itself cannot be a bone in every engine, so what follows it gets one that stands still.
  const holdsStill = fit.weights.bones.some((bone, at) => given[bone] === own && fit.weights.shares[at] > 0);
  const still = { bind: identity(), locals: [identity()] };
  const centres = centresOf(fit.weights, samples.rest, given.length + fit.bones.length).slice(given.length);
  const moving = fit.bones.map((bone, free) => newBone(bone, centres[free], extent, fromUnit, subject.keepsBindPose));
  const numbers = [...given, ...moving.map((_, free) => own + Number(holdsStill) + free)];
  const { bones, shares } = pickWeights(fit.weights, pointOfVertex);
  return {
    bones: holdsStill ? [still, ...moving] : moving,
    weights: { bones: bones.map((bone) => numbers[bone]), shares },
    largest: fit.largest,
    typical: fit.typical * Math.sqrt(points.count / leaders.length),
  };
}

function distinct(values: Uint32Array): Uint32Array {
  return values.toSorted().filter((value, at, sorted) => value !== sorted[at - 1]);
}

function isReproduced(subject: Subject, vertices: Uint32Array, allowed: number, worlds: EngineWorlds): boolean {
  const attempt = {
    positions: subject.mesh.positions,
    frames: subject.keepsBindPose ? subject.frames : [0, ...subject.frames],
    matricesAt: (frame: number) => skinMatricesAt(subject, frame, worlds),
    influences: Number.POSITIVE_INFINITY,
  };
  return findStrays(subject, attempt, vertices, allowed).next().done === true;
}

/** One point for each leader of a seam, with those that are fitted first. */
function numberPoints(fitted: Uint32Array, leaders: Uint32Array, firsts: Uint32Array, corners: Uint32Array) {
  const isFitted = new Uint8Array(firsts.length);
  for (const vertex of fitted) isFitted[vertex] = 1;
  const vertices = new Uint32Array(leaders.length);
  vertices.set(fitted);
  vertices.set(
    leaders.filter((vertex) => !isFitted[vertex]),
    fitted.length,
  );
  const pointOfLeader = new Uint32Array(firsts.length);
  vertices.forEach((vertex, point) => {
    pointOfLeader[vertex] = point;
  });
  const pointOfVertex = firsts.map((leader) => pointOfLeader[leader]);
  const points: Points = { vertices, count: fitted.length, triangles: corners.map((vertex) => pointOfVertex[vertex]) };
  return { points, pointOfVertex };
}

/** The fit works round the origin, on a mesh of about size 1. */
function unitSpace({ rest, toNode }: Subject, vertices: Uint32Array, extent: number): Matrix {
  const m = toNode(0);
  const sum = [0, 0, 0];
  for (const vertex of vertices) for (let k = 0; k < 3; k++) sum[k] += rest[vertex * 3 + k] / vertices.length;
  const [x, y, z] = [0, 1, 2].map((k) => m[k] * sum[0] + m[4 + k] * sum[1] + m[8 + k] * sum[2] + m[12 + k]);
  return multiply(scaling(1 / extent, 1 / extent, 1 / extent), translation(-x, -y, -z));
}

/** Each point's strongest bones, numbered by their place in `kept`, the skin's bones that any point has. */
function startingWeights({ skin }: Subject, vertices: Uint32Array, influences: number) {
  const weights = {
    bones: new Uint32Array(vertices.length * SLOTS),
    shares: new Float64Array(vertices.length * SLOTS),
  };
  const kept: number[] = [];
  const places = new Int32Array(skin.nodes.length).fill(-1);
  vertices.forEach((vertex, point) => {
    const start = skin.starts[vertex];
    const shares = skin.weights.subarray(start, Math.min(skin.starts[vertex + 1], start + influences));
    const total = shares.reduce((sum, share) => sum + share, 0);
    shares.forEach((share, slot) => {
      const bone = skin.bones[start + slot];
      if (places[bone] < 0) places[bone] = kept.push(bone) - 1;
      weights.bones[point * SLOTS + slot] = places[bone];
      weights.shares[point * SLOTS + slot] = share / total;
    });
  });
  return { weights, kept };
}

function asMotion(matrices: Matrix[]): Motion {
  return new Float64Array(matrices.length * 12).map(
    (_, at) => matrices[Math.floor(at / 12)][(at & 3) * 4 + ((at % 12) >> 2)],
  );
}

/** Each bone stands amid its points. An engine blends keys about that place, so the mesh holds between frames. */
function centresOf({ bones, shares }: Weights, rest: Float64Array, boneCount: number): number[][] {
  const sums = Array.from({ length: boneCount }, () => [0, 0, 0, 0]);
  shares.forEach((share, at) => {
    const sum = sums[bones[at]];
    for (let k = 0; k < 3; k++) sum[k] += share * rest[Math.floor(at / SLOTS) * 3 + k];
    sum[3] += share;
  });
  return sums.map((sum) => sum.slice(0, 3).map((value) => value / sum[3]));
}

function newBone(
  { axes, motion }: Bone,
  centre: number[],
  extent: number,
  fromUnit: Matrix,
  keepsBindPose: boolean,
): NewBone {
  const pivot = translation(centre[0], centre[1], centre[2]);
  for (let at = 0; at < 9; at++) pivot[Math.floor(at / 3) * 4 + (at % 3)] = axes[at] / extent;
  const bind = multiply(fromUnit, pivot);
  const locals = Array.from({ length: motion.length / 12 }, (_, frame) => {
    const matrix = identity();
    for (let at = 0; at < 12; at++) matrix[(at & 3) * 4 + (at >> 2)] = motion[frame * 12 + at];
    return product(fromUnit, matrix, pivot);
  });
  return { bind, locals: keepsBindPose ? locals : [bind, ...locals] };
}
