import { cure } from '../../../report/parts.ts';
import { gather } from '../../../utils/gather.ts';
import { remember } from '../../../utils/remember.ts';
import type { KeyedTake } from '../../common/motion/key-times.ts';
import { alone, chooseTakes, type Playlist, type Usual } from '../../common/motion/playlist.ts';
import type { Moment } from '../../common/motion/timeline.ts';
import { morphWeightElements } from '../meshes/morphs.ts';
import type { Element } from '../xml/element.ts';
import type { Library } from '../xml/library.ts';
import { looseNumber } from '../xml/numbers.ts';
import type { Sources } from '../xml/sources.ts';
import { Curve } from './curve.ts';
import { type Target, Targets } from './targets.ts';

interface Channel extends Target {
  source: Element;
  /** The `<animation>` around it. */
  animation: Element;
}

interface Take {
  name: string;
  isEmpty?: boolean;
  /** In seconds. */
  start?: number;
  stop?: number;
  animations: Element[];
}

/** The name of the take in which all animations play at once. */
const TOGETHER = '';
const HELD = new Set(['matrix', 'translate', 'rotate', 'scale', 'lookat', 'skew', 'xfov', 'yfov']);

/** The channels of each chosen clip. By default all play together, unless two would move one thing. */
export class Animation {
  readonly playlist: Playlist<Take>;
  /** For each take of the playlist: its range, and the key times of the curves that have been asked for. */
  readonly keyed: KeyedTake[];
  /** The elements that hold a morph's weights and that some channel drives, whether or not that is baked. */
  readonly drivenWeights = new Set<Element>();
  readonly #weights: Set<Element>;
  readonly #library: Library;
  readonly #sources: Sources;
  readonly #targets: Targets;
  /** For each take. */
  readonly #channels: Map<Element, Channel[]>[];
  readonly #curves = new Map<Element, Curve>();

  constructor(library: Library, sources: Sources) {
    this.#library = library;
    this.#sources = sources;
    this.#targets = new Targets(library);
    this.#weights = morphWeightElements(library);
    this.playlist = this.#choose();
    this.keyed = this.playlist.takes.map((take) => {
      const { start = 0, stop = 0 } = take ?? {};
      return stop > start ? { curves: [], start, stop } : { curves: [] };
    });
    this.#channels = this.playlist.takes.map((take) => {
      const channels = this.#channelsOf(take?.animations ?? []);
      const kept = withoutRivals(channels);
      if (kept.length < channels.length) {
        const { name, report } = library.context;
        const advice =
          take?.name === TOGETHER ? `${cure('Set eClips=joined')} to write each as a clip.` : 'Remove one of them.';
        report.warn('left-out', `${name}: where two animations move one thing, the first is used. ${advice}`);
      }
      return gather(kept, ({ element }) => element);
    });
  }

  /** The numbers of an element at any time, given those written in it. Undefined when it is not animated. */
  valuesOf(element: Element, rest: Float64Array): ((moment: Moment) => Float64Array) | undefined {
    const byTake = this.keyed.map((_, take) => this.#valuesInTake(take, element, rest));
    return byTake.some(Boolean) ? ({ take, time }) => byTake[take]?.(time) ?? rest : undefined;
  }

  #choose(): Playlist<Take> {
    const library = this.#library;
    const { context } = library;
    const animations = library.root.all('library_animations', 'animation');
    const everything = this.#channelsOf(animations);
    const hasRivals = withoutRivals(everything).length < everything.length;
    const clips = clipsOf(library);
    const together: Usual<Take> = { take: { name: TOGETHER, animations }, covers: clips.length === 1 ? clips : [] };
    if (clips.length > 0) {
      const first = clips.find(({ isEmpty }) => !isEmpty) ?? clips[0];
      return chooseTakes(clips, () => (hasRivals ? alone(first) : together), context);
    }
    // The outermost animations are mostly the parts of one timeline. They are clips when they compete.
    const outermost = animations.map((animation) => ({ name: animation.name, animations: [animation] }));
    const takes = hasRivals || context.take !== undefined ? outermost : [];
    return { ...chooseTakes<Take>(takes, () => together, context), unreadClips: undefined };
  }

  #valuesInTake(take: number, element: Element, rest: Float64Array): ((time: number) => Float64Array) | undefined {
    const channels = (this.#channels[take].get(element) ?? [])
      .map(({ source, animation, indices }) => ({
        curve: this.#curveOf(source, animation, Math.max(16, rest.length)),
        indices,
      }))
      .filter(({ curve }) => curve.times.length > 0);
    for (const { curve } of channels) this.keyed[take].curves.push(curve.times);
    if (channels.length === 0) return undefined;
    // Exporters mostly write (column)(row). The bottom row of a matrix is 0 0 0 1, which gives the others away.
    const rowFirst = channels.some(
      ({ curve, indices: [first, second] }) =>
        first < 3 && second === 3 && curve.times.some((time) => curve.at(time)[0] !== 0),
    );
    const tracks = channels.map(({ curve, indices: [first, second] }) => {
      if (second !== undefined) return { curve, start: rowFirst ? 4 * first + second : 4 * second + first };
      return { curve, start: first ?? (element.tag === 'rotate' && curve.size === 1 ? 3 : 0) };
    });
    return (time) => {
      const values = rest.slice();
      for (const { curve, start } of tracks) {
        const sample = curve.at(time);
        for (let part = 0; part < sample.length; part++) values[start + part] = sample[part];
      }
      return values;
    };
  }

  #curveOf(channel: Element, animation: Element, most: number): Curve {
    const sampler = this.#library.require(channel, 'source', 'sampler');
    return remember(this.#curves, sampler, () => {
      const curve = new Curve(sampler, animation, this.#sources);
      if (curve.size > most) throw sampler.error(`has ${curve.size} numbers for each key, where ${most} is the most.`);
      if (curve.kinds.includes('BSPLINE')) {
        this.#library.context.report.warn(
          'approximated',
          sampler.describe('is a B-spline; its keys were joined by straight lines.'),
        );
      }
      this.#library.spend(curve.times.byteLength);
      return curve;
    });
  }

  #channelsOf(roots: Element[]): Channel[] {
    const animations = new Set([...new Set(roots)].flatMap((root) => root.subtree('animation')));
    const lost: string[] = [];
    const channels = [...animations].flatMap((animation) =>
      animation.all('channel').flatMap((source) => {
        const target = this.#targets.resolve(source);
        if (target && this.#weights.has(target.element)) {
          this.drivenWeights.add(target.element);
          return this.#library.context.deformers ? { ...target, source, animation } : [];
        }
        if (target && HELD.has(target.element.tag) && target.indices.every((index) => index < 16)) {
          return { ...target, source, animation };
        }
        lost.push(source.attributes.target ?? '');
        return [];
      }),
    );
    if (lost.length > 0) {
      const list = lost.slice(0, 3).join(', ') + (lost.length > 3 ? ` and ${lost.length - 3} more` : '');
      const { report, name } = this.#library.context;
      report.warn('unsupported', `${name}: only transforms and fields of view are animated in POD. Left out: ${list}.`);
    }
    return channels;
  }
}

function clipsOf(library: Library): Take[] {
  return library.root.all('library_animation_clips', 'animation_clip').map((clip) => {
    const animations = clip.all('instance_animation').flatMap((each) => library.follow(each, 'url', 'animation') ?? []);
    const [start, stop] = [looseNumber(clip.attributes.start), looseNumber(clip.attributes.end)];
    return { name: clip.name, isEmpty: animations.length === 0, start, stop, animations };
  });
}

function withoutRivals(channels: Channel[]): Channel[] {
  const taken = new Map<Element, Set<string>>();
  return channels.filter(({ element, indices }) => {
    const parts = remember(taken, element, () => new Set<string>());
    return parts.size < parts.add(indices.join()).size;
  });
}
