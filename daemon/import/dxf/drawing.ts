import { type Matrix, product, rotation, translation, type Vector } from '../../maths/matrix.ts';
import { checkLimit } from '../../report/limits.ts';
import { remember } from '../../utils/remember.ts';
import type { ImportContext } from '../importer.ts';
import { BY_LAYER, type Colour, colourOf, WHITE } from './colours.ts';
import { CODE, Entity } from './entity.ts';
import { openGroups } from './group-reader.ts';
import { objectAxes } from './object-axes.ts';
import { Part } from './part.ts';
import { isSubdivided, surfaceReaderFor } from './surfaces.ts';

const FROZEN = 1;
const EXTERNAL = 4;
/** They only end or continue another entity. */
const FOLLOWERS = new Set(['VERTEX', 'SEQEND', 'ATTRIB']);

/** Names are still as the file spells them. Maps know them by `keyOf`. */
export interface Drawing {
  variables: Map<string, string | number>;
  layers: Map<string, Layer>;
  blocks: Map<string, Block>;
  model: Block;
}

export interface Layer {
  name: string;
  colour: Colour;
  hidden: boolean;
}

export interface Block {
  name: string;
  base: Vector;
  /** It is only a reference to another drawing. */
  external?: boolean;
  /** By layer. */
  parts: Map<Layer, Part>;
  inserts: Insert[];
  /** How many of each kind of thing were left out. */
  leftOut: Map<string, number>;
}

/** A block placed once, or in rows and columns. */
export interface Insert {
  block: string;
  layer: Layer;
  colour: Colour;
  /** Without the scale, which does not apply to the spacing. */
  place: Matrix;
  scale: Vector;
  columns: number;
  rows: number;
  spacing: [number, number];
}

/** AutoCAD ignores the case of names. */
export function keyOf(name: string): string {
  return name.replace(/[a-z]+/g, (letters) => letters.toUpperCase());
}

export function readDrawing(bytes: Uint8Array, context: ImportContext): Drawing {
  return new DrawingReader(new Entity(openGroups(bytes, context)), context.name).read();
}

function emptyBlock(name: string, base: Vector = [0, 0, 0]): Block {
  return { name, base, parts: new Map(), inserts: [], leftOut: new Map() };
}

class DrawingReader {
  readonly #entity: Entity;
  readonly #file: string;
  readonly #drawing: Drawing;
  readonly #layersBySpelling = new Map<string, Layer>();
  #triangles = 0;
  #objects = 0;

  constructor(entity: Entity, file: string) {
    this.#entity = entity;
    this.#file = file;
    this.#drawing = { variables: entity.variables, layers: new Map(), blocks: new Map(), model: emptyBlock('') };
  }

  read(): Drawing {
    const entity = this.#entity;
    let hasEntities = false;
    while (entity.type !== 'EOF' && entity.type !== '') {
      if (entity.type === 'SECTION') {
        hasEntities ||= keyOf(entity.name) === 'ENTITIES';
        this.#readSection(keyOf(entity.name));
      } else entity.advance();
    }
    if (!hasEntities) throw entity.fault('the file ends without an ENTITIES section, so it is cut off or is not DXF');
    return this.#drawing;
  }

  #readSection(section: string): void {
    const entity = this.#entity;
    let block = section === 'ENTITIES' ? this.#drawing.model : undefined;
    // Some simple writers leave out the last ENDSEC.
    for (entity.advance(); entity.type !== 'ENDSEC' && entity.type !== 'EOF'; ) {
      if (entity.type === '') throw entity.fault(`the file is cut off inside its ${section.slice(0, 20)} section`);
      if (block && entity.type !== 'ENDBLK') {
        this.#readEntity(block);
        continue;
      }
      if (section === 'TABLES' && entity.type === 'LAYER') this.#readLayer();
      if (section === 'BLOCKS') block = entity.type === 'BLOCK' ? this.#openBlock() : undefined;
      entity.advance();
    }
  }

  #countObject(): void {
    checkLimit('nodes', ++this.#objects, `${this.#file}: the number of layers, blocks and inserts`);
  }

  #layerNamed(name: string): Layer {
    return remember(this.#layersBySpelling, name, () => {
      this.#countObject();
      return remember(this.#drawing.layers, keyOf(name), () => ({ name, colour: WHITE, hidden: false }));
    });
  }

  #readLayer(): void {
    const entity = this.#entity;
    const layer = this.#layerNamed(entity.name);
    layer.colour = colourOf(entity, WHITE);
    layer.hidden = entity.number(CODE.colour) < 0 || (entity.number(CODE.flags) & FROZEN) !== 0;
  }

  #openBlock(): Block {
    const entity = this.#entity;
    this.#countObject();
    if (/^[*$]MODEL_SPACE$/i.test(entity.name)) return this.#drawing.model;
    const block = {
      ...emptyBlock(entity.name, entity.point(10)),
      external: (entity.number(CODE.flags) & EXTERNAL) !== 0,
    };
    this.#drawing.blocks.set(keyOf(block.name), block);
    return block;
  }

  #readEntity(block: Block): void {
    const entity = this.#entity;
    const leaveOut = (what: string, count = 1) =>
      count > 0 && block.leftOut.set(what, (block.leftOut.get(what) ?? 0) + count);
    const isShown = entity.number(CODE.invisible) === 0 && entity.number(CODE.paperSpace) === 0;
    const readSurface = isShown && surfaceReaderFor(entity);
    if (!readSurface) {
      if (isShown && entity.type === 'INSERT') block.inserts.push(this.#readInsert());
      else if (isShown && !FOLLOWERS.has(entity.type)) leaveOut(entity.type.slice(0, 32));
      entity.advance();
      return;
    }
    if (entity.number(CODE.thickness) !== 0) leaveOut(`thickness of a ${entity.type}`);
    if (isSubdivided(entity)) leaveOut('smoothing of a MESH');
    const layer = this.#layerNamed(entity.layer);
    const part = remember(block.parts, layer, () => {
      this.#countObject();
      return new Part();
    });
    const before = part.triangleCount;
    leaveOut('line in a mesh', readSurface(entity, part, colourOf(entity, BY_LAYER)));
    this.#triangles += part.triangleCount - before;
    checkLimit('triangles', this.#triangles, `${this.#file}: the number of triangles`);
  }

  #readInsert(): Insert {
    const entity = this.#entity;
    const count = (code: number) => Math.max(Math.trunc(entity.number(code)) || 1, 1);
    this.#countObject();
    return {
      block: entity.name,
      layer: this.#layerNamed(entity.layer),
      colour: colourOf(entity, BY_LAYER),
      place: product(
        objectAxes(entity),
        translation(...entity.point(10)),
        rotation([0, 0, 1], (entity.number(50) * Math.PI) / 180),
      ),
      scale: [entity.number(41, 1), entity.number(42, 1), entity.number(43, 1)],
      columns: count(70),
      rows: count(71),
      spacing: [entity.number(44), entity.number(45)],
    };
  }
}
