import { identity, invert, type Matrix, multiply, product } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import type { Content } from '../../common/motion/bake-worlds.ts';
import { bindShapeInWorld, hasBlenderFaults } from '../blender-faults.ts';
import type { Use } from '../node-tree.ts';
import type { Placements } from '../placements.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';
import type { Binding } from './controllers.ts';
import { Joints } from './joints.ts';

/** Ties each use of a skin to the joints of the scene. */
export class SkinBinder {
  readonly #uses: Use[];
  readonly #library: Library;
  readonly #placements: Placements;
  readonly #joints: Joints;
  readonly #mendsBlender: boolean;
  #matrixCount = 0;

  constructor(uses: Use[], library: Library, placements: Placements) {
    this.#uses = uses;
    this.#library = library;
    this.#placements = placements;
    this.#joints = new Joints(library, uses);
    this.#mendsBlender = hasBlenderFaults(library.root);
  }

  /** Joints place a vertex in the world, whatever its node does. `meshOffset` puts the other vertices beside them. */
  bind(binding: Binding, instance: Element, index: number): Pick<Content, 'meshOffset' | 'skin'> {
    const { inverseBinds, usesBindShape } = binding;
    const found = this.#findJoints(binding.joints, instance, index);
    const restWorld = (node: number) => this.#placements.restWorld(node);
    const sinceBind = sharedMotion(
      found.flatMap((bone, joint) => (bone === undefined ? [] : [multiply(restWorld(bone), inverseBinds[joint])])),
    );
    const bindShape = this.#mendsBlender
      ? this.#mend(binding.bindShape, index, found[0], sinceBind)
      : binding.bindShape;
    const meshOffset = product(invert(restWorld(index)) ?? identity(), sinceBind, bindShape);
    const bones = usesBindShape ? [...found, undefined] : found;
    const matrices = new Float64Array(16 * bones.length);
    bones.forEach((bone, joint) => {
      matrices.set(bone === undefined ? meshOffset : multiply(inverseBinds[joint], bindShape), 16 * joint);
    });
    return { meshOffset, skin: { bones: bones.map((bone) => bone ?? index), inverseBinds: matrices } };
  }

  #findJoints(names: string[], instance: Element, index: number): (number | undefined)[] {
    const { name, report } = this.#library.context;
    const { element, scope } = this.#uses[index];
    this.#matrixCount += names.length;
    checkLimit('matrices', this.#matrixCount, `${name}: skins × joints`);
    const found = this.#joints.find(names, instance, scope);
    const missing = names.filter((_, joint) => found[joint] === undefined);
    if (missing.length === 0) return found;
    const text = `${missing.length} of its joints, such as "${missing[0]}", are not in the scene`;
    report.warn('repaired', `${text}; their vertices stay with the mesh.`, element.name);
    return found;
  }

  #mend(bindShape: Matrix, index: number, joint: number | undefined, sinceBind: Matrix): Matrix {
    const { parent, element } = this.#uses[index];
    let above = joint ?? -1;
    while (above > parent) above = this.#uses[above].parent;
    const undo = above === parent && parent >= 0 ? invert(sinceBind) : undefined;
    const mended = bindShapeInWorld(bindShape, multiply(undo ?? identity(), this.#placements.restWorld(parent)));
    if (isClose(mended, bindShape)) return bindShape;
    const text = "Blender's COLLADA exporter left its parent's transform out of the skin, which was put back.";
    this.#library.context.report.warn('repaired', text, element.name);
    return mended;
  }
}

/** How the skeleton has been moved since it was bound, if all its joints agree. They do unless it is posed. */
function sharedMotion([first, ...others]: Matrix[]): Matrix {
  return first && others.every((motion) => isClose(motion, first, 1e-3)) ? first : identity();
}

function isClose(a: Matrix, b: Matrix, tolerance = 1e-5): boolean {
  return a.every((value, at) => Math.abs(value - b[at]) < tolerance * (1 + Math.abs(value)));
}
