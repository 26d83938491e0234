import { identity, type Matrix, type Vector } from '../../maths/matrix.ts';
import { cross } from '../../maths/vector.ts';
import { unit } from '../common/motion/aim.ts';
import type { Entity } from './entity.ts';

/** Flat entities and inserts lie in the plane of their extrusion. This is AutoCAD's arbitrary axis algorithm. */
export function objectAxes(entity: Entity): Matrix {
  const z: Vector = unit([entity.number(210), entity.number(220), entity.number(230, 1)]) ?? [0, 0, 1];
  const nearPole = Math.abs(z[0]) < 1 / 64 && Math.abs(z[1]) < 1 / 64;
  const x = unit(cross(nearPole ? [0, 1, 0] : [0, 0, 1], z)) ?? [1, 0, 0];
  const axes = identity();
  axes.set(x, 0);
  axes.set(cross(z, x), 4);
  axes.set(z, 8);
  return axes;
}
