import type { Vector } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import type { Playlist } from '../../common/motion/playlist.ts';
import { type Moment, type Span, Timeline } from '../../common/motion/timeline.ts';
import type { FbxDocument } from '../document.ts';
import type { FbxObject } from '../objects.ts';
import type { Settings } from '../settings.ts';
import { Curve } from './curve.ts';
import { audibleLayers, layeredChannel, type TakeChannel } from './layers.ts';
import { type Layer, PLACEMENT, type Take } from './takes.ts';

/** A property through all the takes. A single number is the first component. */
export interface Channel {
  varies: boolean;
  at(moment: Moment): Vector;
}

/** Any property of any object, as each take of a playlist animates it. Where a take does not, it has its own value. */
export class Animation {
  readonly timeline: Timeline;
  readonly #document: FbxDocument;
  /** For each take. */
  readonly #layers: Layer[][];
  readonly #starts: number[];

  constructor(document: FbxDocument, settings: Settings, playlist: Playlist<Take> = { takes: [undefined] }) {
    const { context } = document;
    this.#document = document;
    this.#layers = playlist.takes.map((take) => audibleLayers(take?.layers() ?? []));
    for (const { length } of this.#layers)
      checkLimit('nesting', length, `${context.name}: the number of animation layers`);
    const spans = playlist.takes.map((take, index) => take?.span ?? this.#spanOfKeys(index) ?? settings.span);
    this.#starts = spans.map(([start]) => start);
    this.timeline = new Timeline(spans, settings.ticksPerSecond / settings.fps, context, playlist);
  }

  /** `fallback` is for each component of a property that the file does not give. */
  channel(object: FbxObject, property: string, fallback = 0, rotationOrder = 0): Channel {
    const byTake = this.#byTake(object, property, fallback, rotationOrder);
    return { varies: this.#varies(byTake), at: ({ take, time }) => byTake[take].at(time) };
  }

  /** The first frame's value of something that a POD cannot animate. The warning names `owner`. */
  vector(object: FbxObject, property: string, fallback = 0, owner = object.name): Vector {
    const byTake = this.#byTake(object, property, fallback, 0).filter((_, take) => !this.timeline.isRest(take));
    const { report, onlyFrame } = this.#document.context;
    if (this.#varies(byTake) && onlyFrame === undefined) {
      report.warn('unsupported', `POD cannot animate ${property}, so it keeps the value of the first frame.`, owner);
    }
    return byTake[0].at(this.timeline.first.time);
  }

  number(object: FbxObject, property: string, fallback = 0, owner = object.name): number {
    return this.vector(object, property, fallback, owner)[0];
  }

  #byTake(object: FbxObject, property: string, fallback: number, rotationOrder: number): TakeChannel[] {
    const rest = object.properties.vector(property) ?? [fallback, fallback, fallback];
    return this.#layers.map((layers) => layeredChannel(layers, object, property, rest, rotationOrder));
  }

  /** Within a take, or from one to another. */
  #varies(byTake: TakeChannel[]): boolean {
    if (byTake.some(({ varies }) => varies)) return true;
    const first = byTake[0].at(this.#starts[0]);
    return byTake.some((channel, take) => take > 0 && channel.at(this.#starts[take]).some((x, k) => x !== first[k]));
  }

  /** The objects and properties whose keys can show in the POD. */
  *#keyable(): Generator<[FbxObject, string[]]> {
    for (const model of this.#document.all('Model')) yield [model, PLACEMENT];
    if (this.#document.context.deformers)
      for (const each of this.#document.all('Deformer')) yield [each, ['DeformPercent']];
  }

  /** For a take that does not say how long it is. */
  #spanOfKeys(take: number): Span | undefined {
    let start = Number.POSITIVE_INFINITY;
    let stop = Number.NEGATIVE_INFINITY;
    for (const layer of this.#layers[take]) {
      for (const [object, properties] of this.#keyable()) {
        const parts = properties.flatMap((name) => layer.track(object, name));
        for (const { keys } of parts.filter((part) => part instanceof Curve)) {
          start = Math.min(start, keys.times[0]);
          stop = Math.max(stop, keys.times[keys.times.length - 1]);
        }
      }
    }
    return start < stop ? [start, stop] : undefined;
  }
}
