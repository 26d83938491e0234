import type { Vector } from '../../../maths/matrix.ts';
import { checkLimit } from '../../../report/limits.ts';
import { Timeline } from '../../common/motion/timeline.ts';
import type { FbxDocument } from '../document.ts';
import type { FbxObject } from '../objects.ts';
import type { Settings } from '../settings.ts';
import { Curve } from './curve.ts';
import { audibleLayers, type Channel, layeredChannel } from './layers.ts';
import type { Layer, Take } from './takes.ts';

/** Any property of any object, as one take animates it. Without a take, everything has its own value. */
export class Animation {
  readonly timeline: Timeline;
  readonly #document: FbxDocument;
  readonly #layers: Layer[];

  constructor(document: FbxDocument, settings: Settings, take: Take | undefined) {
    this.#document = document;
    this.#layers = audibleLayers(take?.layers() ?? []);
    checkLimit('nesting', this.#layers.length, `${document.context.name}: the number of animation layers`);
    const [start, stop] = take?.span ?? this.#spanOfKeys() ?? settings.span;
    this.timeline = new Timeline(start, stop, settings.ticksPerSecond / settings.fps, document.context);
  }

  /** `fallback` is for each component of a property that the file does not give. */
  channel(object: FbxObject, property: string, fallback = 0, rotationOrder = 0): Channel {
    const rest = object.properties.vector(property) ?? [fallback, fallback, fallback];
    return layeredChannel(this.#layers, object, property, rest, rotationOrder);
  }

  /** The first frame's value of something that a POD cannot animate. The warning names `owner`. */
  vector(object: FbxObject, property: string, fallback = 0, owner = object.name): Vector {
    const channel = this.channel(object, property, fallback);
    const { report, onlyFrame } = this.#document.context;
    if (channel.varies && onlyFrame === undefined) {
      report.warn('unsupported', `POD cannot animate ${property}, so it keeps the value of the first frame.`, owner);
    }
    return channel.at(this.timeline.first);
  }

  number(object: FbxObject, property: string, fallback = 0, owner = object.name): number {
    return this.vector(object, property, fallback, owner)[0];
  }

  /** For a take that does not say how long it is. */
  #spanOfKeys(): [number, number] | undefined {
    let start = Number.POSITIVE_INFINITY;
    let stop = Number.NEGATIVE_INFINITY;
    for (const layer of this.#layers) {
      for (const model of this.#document.all('Model')) {
        const parts = ['Lcl Translation', 'Lcl Rotation', 'Lcl Scaling'].flatMap((name) => layer.track(model, name));
        for (const { keys } of parts.filter((part) => part instanceof Curve)) {
          start = Math.min(start, keys.times[0]);
          stop = Math.max(stop, keys.times[keys.times.length - 1]);
        }
      }
    }
    return start < stop ? [start, stop] : undefined;
  }
}
