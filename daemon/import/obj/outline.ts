import { checkLimit } from '../../report/limits.ts';
import type { ImportContext } from '../importer.ts';
import { nameWithoutComment, pathWithoutComment } from './statement-text.ts';
import type { ObjFile, Statement } from './tables.ts';

/** The faces of one group of one object. */
export interface Part {
  object: string | undefined;
  group: string | undefined;
  runs: { start: number; end: number; material: string | undefined }[];
}

/** What the statements between the faces say. */
export interface Outline {
  parts: Part[];
  /** For each face. Absent when all are flat. */
  smoothingGroups?: Uint32Array;
  libraries: string[];
  /** ZBrush's vertex colours: hexadecimal mask, red, green and blue. */
  polypaint: string[];
}

const NOT_HELD = new Map([
  ['l', 'lines'],
  ['p', 'points'],
  ['curv', 'free-form curves'],
  ['surf', 'free-form (NURBS) surfaces'],
]);
/** Details of free-form geometry, and hints for renderers. */
const HARMLESS = new Set([
  ...'vp cstype deg bmat step curv2 parm trim hole scrv sp end con mg ctech stech'.split(' '),
  ...'bevel c_interp d_interp lod maplib usemap shadow_obj trace_obj'.split(' '),
]);
const MOST_UNKNOWN_NAMED = 5;

export function readOutline({ statements, tables }: ObjFile, context: ImportContext): Outline {
  const reader = new OutlineReader(tables.f.count, context);
  for (const statement of statements) reader.read(statement);
  return reader.finish();
}

class OutlineReader {
  readonly #outline: Outline = { parts: [], libraries: [], polypaint: [] };
  readonly #parts = new Map<string, Part>();
  readonly #unknown = new Set<string>();
  readonly #faceCount: number;
  readonly #context: ImportContext;
  #face = 0;
  #object: string | undefined;
  #group: string | undefined;
  #material: string | undefined;
  #smoothing = 0;

  constructor(faceCount: number, context: ImportContext) {
    this.#faceCount = faceCount;
    this.#context = context;
  }

  read({ keyword, text: written, face }: Statement): void {
    const text = keyword === 'mtllib' ? pathWithoutComment(written) : nameWithoutComment(written);
    this.#takeFacesUpTo(face);
    if (keyword === 'o') [this.#object, this.#group] = [text || undefined, undefined];
    else if (keyword === 'g') this.#group = text === '' || text === 'default' ? undefined : text;
    else if (keyword === 'usemtl') this.#material = text === '(null)' ? undefined : text;
    else if (keyword === 's') this.#smoothing = /^on\b/.test(text) ? 1 : Number.parseInt(text, 10) >>> 0;
    else if (keyword === 'mtllib') this.#outline.libraries.push(text);
    else if (keyword === '#MRGB') this.#outline.polypaint.push(text);
    else if (NOT_HELD.has(keyword)) {
      const name = this.#group ?? this.#object ?? this.#context.name;
      this.#context.report.warn('unsupported', `POD cannot hold ${NOT_HELD.get(keyword)}; they were left out.`, name);
    } else if (!HARMLESS.has(keyword) && this.#unknown.size < MOST_UNKNOWN_NAMED)
      this.#unknown.add(keyword.slice(0, 40));
  }

  finish(): Outline {
    this.#takeFacesUpTo(this.#faceCount);
    if (this.#unknown.size > 0) {
      const text = `lines that start with ${[...this.#unknown].map((word) => `\`${word}\``).join(', ')} were skipped.`;
      this.#context.report.warn('unsupported', `${this.#context.name}: ${text}`);
    }
    return { ...this.#outline, parts: [...this.#parts.values()] };
  }

  #takeFacesUpTo(end: number): void {
    if (end === this.#face) return;
    const key = `${this.#object ?? ''}\n${this.#group ?? ''}`;
    const part = this.#parts.get(key) ?? { object: this.#object, group: this.#group, runs: [] };
    checkLimit('nodes', this.#parts.set(key, part).size, `${this.#context.name}: the number of groups`);
    part.runs.push({ start: this.#face, end, material: this.#material });
    if (this.#smoothing !== 0) {
      this.#outline.smoothingGroups ??= new Uint32Array(this.#faceCount);
      this.#outline.smoothingGroups.fill(this.#smoothing, this.#face, end);
    }
    this.#face = end;
  }
}
