import { identity, invert, type Matrix, matrixAt, multiply, product } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import type { SceneNode } from '../../../scene/scene.ts';
import { Animation } from '../animation/animation.ts';
import { LocalTransform } from '../local-transform.ts';
import { child, childrenNamed, type FbxRecord, numbersIn } from '../parse/record.ts';
import type { Reading } from '../reading.ts';
import { worldTransforms } from '../world-transforms.ts';
import type { Cluster } from './influences.ts';

/** Ties skinned nodes to their bones. */
export class Skins {
  readonly #reading: Reading;
  readonly #nodes: SceneNode[];
  readonly #bindPose = new Map<number | undefined, Matrix>();
  #restPose: Float64Array[] | undefined;
  #matrices = 0;

  constructor(reading: Reading, nodes: SceneNode[]) {
    this.#reading = reading;
    this.#nodes = nodes;
    const { document, hierarchy } = reading;
    const poses = document.all('Pose').filter(({ kind }) => kind === 'BindPose');
    for (const entry of poses.flatMap(({ record }) => childrenNamed(record, 'PoseNode')).reverse()) {
      const model = document.find(child(entry, 'Node')?.values[0]);
      const matrix = matrixIn(entry, 'Matrix');
      if (model && matrix) this.#bindPose.set(hierarchy.indexOf.get(model), matrix);
    }
  }

  /** `instances` are the nodes that share the skinned geometry. */
  bind(instances: number[], clusters: Cluster[]): void {
    this.#matrices += instances.length * clusters.length;
    checkLimit('matrices', this.#matrices, `${this.#reading.document.context.name}: skinned nodes × their bones`);
    const bound = instances.find((node) => this.#bindPose.has(node)) ?? instances[0];
    const toBones = clusters.map(
      (cluster) => matrixIn(cluster.object.record, 'Transform') ?? this.#meshToBone(cluster, bound),
    );
    const bindPlace = product(this.#boneAtBinding(clusters[0]), toBones[0]);
    for (const index of instances) {
      const node = this.#nodes[index];
      let bones = clusters.map(({ bone }) => bone);
      let shift = identity();
      const movedFrom = this.#movedInMaya(index, bound, bindPlace, bones[0]);
      if (movedFrom) bones = bones.map((bone) => this.#addFollower(node, movedFrom, bone));
      else if (index !== bound) shift = product(invert(this.#atRest(bound)) ?? shift, this.#atRest(index));
      const inverseBinds = new Float64Array(16 * bones.length);
      const placed = product(shift, node.meshOffset ?? identity());
      for (const [bone, toBone] of toBones.entries()) inverseBinds.set(multiply(toBone, placed), 16 * bone);
      node.skin = { bones, inverseBinds };
    }
  }

  #atRest(node: number): Matrix {
    const { document, settings, hierarchy } = this.#reading;
    this.#restPose ??= worldTransforms(hierarchy, new Animation(document, settings, undefined));
    return this.#restPose[node];
  }

  #boneAtBinding({ object, bone }: Cluster): Matrix {
    return matrixIn(object.record, 'TransformLink') ?? this.#bindPose.get(bone) ?? this.#atRest(bone);
  }

  #meshToBone(cluster: Cluster, mesh: number): Matrix {
    return product(invert(this.#boneAtBinding(cluster)) ?? identity(), this.#atRest(mesh));
  }

  /**
   * Other programs leave a skinned surface where its bones put it, but Maya adds any move that the mesh's own node has
   * made since binding. Returns the inverse of the place that it moved from, if so.
   */
  #movedInMaya(index: number, bound: number, bindPlace: Matrix, bone: number): Matrix | undefined {
    const { settings, hierarchy, animation } = this.#reading;
    if (!settings.program.startsWith('Maya')) return undefined;
    const posed = this.#bindPose.get(bound) ?? bindPlace;
    if (staysAt(this.#nodes[index].world, bindPlace) || staysAt(this.#nodes[index].world, posed)) return undefined;
    // A mesh that only rides in the rig's own group has Inherits Transform off in Maya, which FBX does not record.
    const rootOf = (node: number) => {
      let root = node;
      while (hierarchy.parents[root] >= 0) root = hierarchy.parents[root];
      return root;
    };
    const rides = index === bound && rootOf(index) !== index && rootOf(index) === rootOf(bone);
    return rides && !new LocalTransform(hierarchy.models[index], animation).varies ? undefined : invert(posed);
  }

  /** Adds a bone that makes both moves: that of `bone`, and then that of the mesh. */
  #addFollower(mesh: SceneNode, unbind: Matrix, bone: number): number {
    const { animation, document } = this.#reading;
    const { name, world: boneWorld } = this.#nodes[bone];
    checkLimit('nodes', this.#nodes.length + 1, `${document.context.name}: the number of nodes`);
    const world = new Float64Array(
      16 * animation.timeline.reserve(Math.max(mesh.world.length, boneWorld.length) > 16 ? 1 : 0),
    );
    for (let frame = 0; frame < world.length / 16; frame++) {
      const out = matrixAt(world, frame);
      multiply(matrixAt(mesh.world, frame), multiply(unbind, matrixAt(boneWorld, frame), out), out);
    }
    const text = `it was moved after binding, which Maya adds to the skin. To match, it has bones of its own, named ${mesh.name}-BONE.`;
    document.context.report.warn('repaired', text, mesh.name);
    return this.#nodes.push({ name: `${mesh.name}-${name}`, parent: -1, world, bone: true }) - 1;
  }
}

function matrixIn(record: FbxRecord, name: string): Matrix | undefined {
  const numbers = numbersIn(record, name).subarray(0, 16);
  return numbers.length === 16 && numbers.some(Boolean) ? new Float64Array(numbers) : undefined;
}

function staysAt(track: Float64Array, place: Matrix): boolean {
  const tolerance = (column: number) =>
    1e-4 * Math.max(Math.hypot(...place.subarray(column, column + 3)), column === 12 ? 1 : 0);
  const tolerances = [0, 4, 8, 12].map(tolerance);
  return track.every((value, i) => Math.abs(value - place[i % 16]) <= tolerances[(i % 16) >> 2]);
}
