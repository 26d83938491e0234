import { identity, type Matrix, product, scaling, translation } from '../../maths/matrix.ts';
import type { Material, Mesh, Scene, SceneNode } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { refuseTake } from '../common/motion/playlist.ts';
import type { ImportContext } from '../importer.ts';
import { BY_BLOCK, BY_LAYER, type Colour, nameOf, rgbOf, WHITE } from './colours.ts';
import { type Block, type Drawing, type Insert, keyOf, type Layer, readDrawing } from './drawing.ts';
import { nameDecoder } from './names.ts';
import type { Part } from './part.ts';
import { holdsOnlyOneMesh, pruneBlocks } from './prune-blocks.ts';

/** By `$INSUNITS`. A drawing without units is taken to be in metres. */
// biome-ignore format: a table
const METRES_PER_UNIT = [
  1, 0.0254, 0.3048, 1609.344, 0.001, 0.01, 1, 1000, 2.54e-8, 2.54e-5, 0.9144, 1e-10, 1e-9, 1e-6, 0.1, 10, 100, 1e9,
  1.495978707e11, 9.4607304725808e15, 3.0856775814914e16, 1200 / 3937,
];

/** A layer, for its own colour, or a colour that an entity states. */
type Paint = Layer | Colour;

/** What the contents of a block take from the insert that places it. */
interface Setting {
  parent: number;
  world: Matrix;
  /** For contents on layer 0. */
  layer?: Layer;
  /** For contents whose colour is by block. */
  paint: Paint;
  hidden: boolean;
}

export function importDxf(bytes: Uint8Array, context: ImportContext): Scene {
  const drawing = readDrawing(bytes, context);
  refuseTake(context);
  const decode = nameDecoder(drawing, context);
  pruneBlocks(drawing, decode, context);
  const builder = new SceneBuilder(drawing, decode);
  builder.addContents(drawing.model, { parent: -1, world: identity(), paint: WHITE, hidden: false });
  const { nodes, meshes, materials } = builder;
  const metresPerUnit = METRES_PER_UNIT[Number(drawing.variables.get('$INSUNITS'))] ?? 1;
  return { source: 'DXF', upAxis: 'z', metresPerUnit, frameCount: 1, fps: 30, nodes, meshes, materials };
}

/** Each layer becomes a mesh, each insert a node that shares its block's meshes, and each colour a material. */
class SceneBuilder {
  readonly nodes: SceneNode[] = [];
  readonly meshes: Mesh[] = [];
  readonly materials: Material[] = [];
  readonly #drawing: Drawing;
  readonly #decode: (name: string) => string;

  readonly #meshIndices = new Map<Part, number>();
  readonly #materialIndices = new Map<Paint, number>();

  constructor(drawing: Drawing, decode: (name: string) => string) {
    this.#drawing = drawing;
    this.#decode = decode;
  }

  /** `name`, when given, replaces that of the layer. */
  addContents(block: Block, setting: Setting, name?: string): void {
    for (const [layer, part] of block.parts) {
      this.#addPart(part, name ?? this.#decode(layer.name), layerIn(setting, layer), setting);
    }
    for (const insert of block.inserts) this.#addInsert(insert, setting);
  }

  #addPart(part: Part, name: string, layer: Layer, setting: Setting): void {
    const mesh = remember(this.#meshIndices, part, () => this.meshes.push(part.toMesh(name)) - 1);
    const materials = [...part.colours.keys()].map((colour) => this.#materialFor(paintIn(setting, layer, colour)));
    const world = product(setting.world, translation(...part.origin));
    this.nodes.push({ name, parent: setting.parent, world, mesh, materials, hidden: setting.hidden || layer.hidden });
  }

  #addInsert(insert: Insert, outer: Setting): void {
    const block = this.#drawing.blocks.get(keyOf(insert.block));
    if (!block) return;
    const name = this.#decode(block.name);
    const layer = layerIn(outer, insert.layer);
    const inner = { layer, paint: paintIn(outer, layer, insert.colour), hidden: outer.hidden || layer.hidden };
    const fromBase = product(scaling(...insert.scale), translation(-block.base[0], -block.base[1], -block.base[2]));
    const isLeaf = holdsOnlyOneMesh(block);
    for (let copy = 0; copy < insert.rows * insert.columns; copy++) {
      const step = translation(
        (copy % insert.columns) * insert.spacing[0],
        Math.floor(copy / insert.columns) * insert.spacing[1],
        0,
      );
      const world = product(outer.world, insert.place, step, fromBase);
      const parent = isLeaf
        ? outer.parent
        : this.nodes.push({ name, parent: outer.parent, world, hidden: inner.hidden }) - 1;
      this.addContents(block, { ...inner, parent, world }, isLeaf ? name : undefined);
    }
  }

  #materialFor(paint: Paint): number {
    const [name, colour] =
      typeof paint === 'number' ? [nameOf(paint), paint] : [this.#decode(paint.name), paint.colour];
    return remember(this.#materialIndices, paint, () => this.materials.push({ name, diffuse: rgbOf(colour) }) - 1);
  }
}

function layerIn(setting: Setting, layer: Layer): Layer {
  return layer.name === '0' ? (setting.layer ?? layer) : layer;
}

function paintIn(setting: Setting, layer: Layer, colour: Colour): Paint {
  if (colour === BY_LAYER) return layer;
  return colour === BY_BLOCK ? setting.paint : colour;
}
