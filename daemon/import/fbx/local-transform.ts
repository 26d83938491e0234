import { compose, type Matrix, transformPoint, type Vector } from '../../maths/matrix.ts';
import { combineTurns, type Quaternion, reverseTurn } from '../../maths/quaternion.ts';
import type { Moment } from '../common/motion/timeline.ts';
import type { Animation, Channel } from './animation/animation.ts';
import { fromEuler } from './euler.ts';
import type { FbxObject } from './objects.ts';

const ORIGIN: Vector = [0, 0, 0];
const UNSCALED: Vector = [1, 1, 1];
const turnMatrix = new Float64Array(16);

export interface Placement {
  position: Vector;
  turn: Quaternion;
  scale: Vector;
}

/**
 * A node's place in its parent. FBX gives it as
 * T × Roffset × Rpivot × Rpre × R × Rpost⁻¹ × Rpivot⁻¹ × Soffset × Spivot × S × Spivot⁻¹,
 * which always comes down to one position, turn and scale.
 */
export class LocalTransform {
  readonly varies: boolean;
  readonly #order: number;
  readonly #channels: Channel[];

  constructor(model: FbxObject, animation: Animation) {
    const { properties } = model;
    const ownAxes = properties.number('RotationActive') !== 0 && !properties.number('RotationSpaceForLimitOnly');
    this.#order = ownAxes ? (properties.number('RotationOrder') ?? 0) : 0;
    const names = [
      'Lcl Translation',
      'Lcl Rotation',
      'Lcl Scaling',
      'RotationOffset',
      'RotationPivot',
      'ScalingOffset',
      'ScalingPivot',
    ];
    if (ownAxes) names.push('PreRotation', 'PostRotation');
    this.#channels = names.map((name) => animation.channel(model, name, name === 'Lcl Scaling' ? 1 : 0, this.#order));
    this.varies = this.#channels.some(({ varies }) => varies);
  }

  at(time: Moment): Placement {
    const [move, angles, scale, turnOffset, turnPivot, scaleOffset, scalePivot, pre = ORIGIN, post = ORIGIN] =
      this.#channels.map((channel) => channel.at(time));
    const turn = combineTurns(
      combineTurns(fromEuler(pre), fromEuler(angles, this.#order)),
      reverseTurn(fromEuler(post)),
    );
    const arm = (axis: number) => scaleOffset[axis] + scalePivot[axis] * (1 - scale[axis]) - turnPivot[axis];
    const position = transformPoint(compose(move, turn, UNSCALED, turnMatrix), arm(0), arm(1), arm(2));
    for (let axis = 0; axis < 3; axis++) position[axis] += turnOffset[axis] + turnPivot[axis];
    return { position, turn, scale };
  }
}

/** The matrix between a node and its geometry, which children do not inherit. `undefined` when there is none. */
export function geometricTransform(model: FbxObject, animation: Animation): Matrix | undefined {
  const move = animation.vector(model, 'GeometricTranslation');
  const angles = animation.vector(model, 'GeometricRotation');
  const scale = animation.vector(model, 'GeometricScaling', 1);
  const isNone = [...move, ...angles].every((value) => value === 0) && scale.every((value) => value === 1);
  return isNone ? undefined : compose(move, fromEuler(angles), scale);
}
