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
    const inTake = this.#takeByTake(object, property, fallback, rotationOrder);
    if (this.#varies(inTake, true)) return { varies: true, at: ({ take, time }) => inTake(take).at(time) };
    const value = inTake(0).at(this.#starts[0]);
    return { varies: false, at: () => value };
  }

  /** The first frame's value of something that a POD cannot animate. The warning names `owner`. */
  vector(object: FbxObject, property: string, fallback = 0, owner = object.name): Vector {
    const inTake = this.#takeByTake(object, property, fallback, 0);
    const { report, onlyFrame } = this.#document.context;
    if (onlyFrame === undefined && this.#varies(inTake, false)) {
      report.warn('unsupported', `POD cannot animate ${property}, so it keeps the value of the first frame.`, owner);
    }
    return inTake(0).at(this.timeline.first.time);
  }

  number(object: FbxObject, property: string, fallback = 0, owner = object.name): number {
    return this.vector(object, property, fallback, owner)[0];
  }

  /** Frames are sampled in order, so only one take's curves are held at a time. */
  #takeByTake(object: FbxObject, property: string, fallback: number, order: number): (take: number) => TakeChannel {
    const rest = object.properties.vector(property) ?? [fallback, fallback, fallback];
    let heldTake = -1;
    let held: TakeChannel;
    return (take) => {
      if (take !== heldTake) held = layeredChannel(this.#layers[take], object, property, rest, order);
      heldTake = take;
      return held;
    };
  }

  /** Within a take, or from one to another. */
  #varies(inTake: (take: number) => TakeChannel, countsRest: boolean): boolean {
    const first = inTake(0).at(this.#starts[0]);
    return this.#starts.some((start, take) => {
      if (!countsRest && this.timeline.isRest(take)) return false;
      const { varies, at } = inTake(take);
      return varies || (take > 0 && at(start).some((value, axis) => value !== first[axis]));
    });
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
