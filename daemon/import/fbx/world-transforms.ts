import { compose, identity, type Matrix, multiply, type Vector } from '../../maths/matrix.ts';
import type { Moment } from '../common/motion/timeline.ts';
import type { Animation } from './animation/animation.ts';
import type { Hierarchy } from './hierarchy.ts';
import { LocalTransform, type Placement } from './local-transform.ts';

/** Values of `InheritType`. Any other is plain multiplication by the parent's matrix. */
const SCALE_ALONG_OWN_AXES = 0;
const IGNORE_PARENT_SCALE = 2;
const UNSCALED: Vector = [1, 1, 1];

/** What children need to know of a node at one time. */
class NodeState {
  readonly world: Matrix = identity();
  /** `world` is this, then `scale`. */
  readonly unscaled: Matrix = identity();
  /** The node's own scale, times `inherited`. */
  scale = UNSCALED;
  /** The scale of ancestors that acts along this node's own axes. */
  inherited = UNSCALED;

  place({ position, turn, scale }: Placement, parent: NodeState, inheritType: number | undefined): void {
    const plain = inheritType !== SCALE_ALONG_OWN_AXES && inheritType !== IGNORE_PARENT_SCALE;
    if (plain) this.inherited = UNSCALED;
    else this.inherited = inheritType === IGNORE_PARENT_SCALE ? parent.inherited : parent.scale;
    this.scale = times(scale, this.inherited);
    compose(plain ? position : times(position, parent.scale), turn, UNSCALED, this.unscaled);
    multiply(plain ? parent.world : parent.unscaled, this.unscaled, this.unscaled);
    for (let i = 0; i < 15; i++) this.world[i] = i < 12 ? this.unscaled[i] * this.scale[i >> 2] : this.unscaled[i];
  }
}

function times(a: Vector, b: Vector): Vector {
  return [a[0] * b[0], a[1] * b[1], a[2] * b[2]];
}

/** The world matrices of each model: one for each sampled frame if it or an ancestor moves, and otherwise one. */
export function worldTransforms({ models, parents, order }: Hierarchy, animation: Animation): Float64Array[] {
  const { timeline } = animation;
  const root = new NodeState();
  const states = models.map(() => new NodeState());
  const tracks = states.map(({ world }) => world);
  const moves = new Uint8Array(models.length);
  const moving: { node: number; update(time: Moment): void }[] = [];
  for (const node of order) {
    const local = new LocalTransform(models[node], animation);
    const first = local.at(timeline.first);
    const parent = parents[node] < 0 ? root : states[parents[node]];
    const inheritType = models[node].properties.number('InheritType');
    states[node].place(first, parent, inheritType);
    if (!local.varies && !moves[parents[node]]) continue;
    moves[node] = 1;
    moving.push({
      node,
      update: (time) => states[node].place(local.varies ? local.at(time) : first, parent, inheritType),
    });
  }

  const samples = timeline.reserve(moving.length);
  for (const { node } of moving) tracks[node] = new Float64Array(16 * samples);
  for (let sample = 0; sample < samples; sample++) {
    for (const { node, update } of moving) {
      update(timeline.timeOf(sample));
      tracks[node].set(states[node].world, 16 * sample);
    }
  }
  return tracks;
}
