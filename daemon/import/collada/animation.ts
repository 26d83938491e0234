import { remember } from '../../utils/remember.ts';
import type { Timing } from '../common/motion/key-times.ts';
import { chooseTake } from '../common/motion/timeline.ts';
import { Curve } from './curve.ts';
import type { Element } from './element.ts';
import type { Library } from './library.ts';
import { looseNumber } from './numbers.ts';
import type { Sources } from './sources.ts';
import { type Target, Targets } from './targets.ts';

interface Channel extends Target {
  source: Element;
  /** The `<animation>` around it. */
  animation: Element;
}

interface Take extends Timing {
  name: string;
  animations: Element[];
}

const HELD = new Set(['matrix', 'translate', 'rotate', 'scale', 'lookat', 'skew', 'xfov', 'yfov']);

/** The channels of the chosen clip. By default all play together, unless two would move one thing. */
export class Animation {
  /** The key times of every curve in use. */
  readonly keyTimes: Float64Array[] = [];
  /** The range of the chosen clip. */
  readonly range: Timing = {};
  readonly #library: Library;
  readonly #sources: Sources;
  readonly #targets: Targets;
  readonly #channels = new Map<Element, Channel[]>();
  readonly #curves = new Map<Element, Curve>();

  constructor(library: Library, sources: Sources) {
    this.#library = library;
    this.#sources = sources;
    this.#targets = new Targets(library);
    const { context } = library;
    const animations = library.root.all('library_animations', 'animation');
    const everything = this.#channelsOf(animations);
    const takes = takesOf(library, animations);
    const hasClips = takes[0] && 'start' in takes[0];
    const mustChoose = context.take !== undefined || (hasClips && withoutRivals(everything).length < everything.length);
    const take = mustChoose ? chooseTake(takes, takes[0], context) : undefined;
    const channels = take ? this.#channelsOf(take.animations) : everything;
    const kept = withoutRivals(channels);
    if (kept.length < channels.length) {
      context.report.warn(
        'left-out',
        `${context.name}: where two animations move one thing, the first is used. --take chooses another.`,
      );
    }
    if (take && (take.stop ?? 0) > (take.start ?? 0)) this.range = { start: take.start ?? 0, stop: take.stop };
    for (const channel of kept) remember(this.#channels, channel.element, () => []).push(channel);
  }

  /** The numbers of an element at any time, given those written in it. Undefined when it is not animated. */
  valuesOf(element: Element, rest: Float64Array): ((time: number) => Float64Array) | undefined {
    const channels = (this.#channels.get(element) ?? [])
      .map(({ source, animation, indices }) => ({ curve: this.#curveOf(source, animation), indices }))
      .filter(({ curve }) => curve.times.length > 0);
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

  #curveOf(channel: Element, animation: Element): Curve {
    const sampler = this.#library.require(channel, 'source', 'sampler');
    return remember(this.#curves, sampler, () => {
      const curve = new Curve(sampler, animation, this.#sources);
      if (curve.size > 16) throw sampler.error(`has ${curve.size} numbers for each key, where 16 is the most.`);
      if (curve.kinds.includes('BSPLINE')) {
        this.#library.context.report.warn(
          'approximated',
          sampler.describe('is a B-spline; its keys were joined by straight lines.'),
        );
      }
      this.#library.spend(curve.times.byteLength);
      this.keyTimes.push(curve.times);
      return curve;
    });
  }

  #channelsOf(roots: Element[]): Channel[] {
    const animations = new Set([...new Set(roots)].flatMap((root) => root.subtree('animation')));
    const lost: string[] = [];
    const channels = [...animations].flatMap((animation) =>
      animation.all('channel').flatMap((source) => {
        const target = this.#targets.resolve(source);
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

/** The clips or, in a file without any, the outermost animations. */
function takesOf(library: Library, animations: Element[]): Take[] {
  const clips = library.root.all('library_animation_clips', 'animation_clip');
  if (clips.length === 0) return animations.map((animation) => ({ name: animation.name, animations: [animation] }));
  return clips.map((clip) => ({
    name: clip.name,
    start: looseNumber(clip.attributes.start),
    stop: looseNumber(clip.attributes.end),
    animations: clip.all('instance_animation').flatMap((each) => library.follow(each, 'url', 'animation') ?? []),
  }));
}

function withoutRivals(channels: Channel[]): Channel[] {
  const taken = new Map<Element, Set<string>>();
  return channels.filter(({ element, indices }) => {
    const parts = remember(taken, element, () => new Set<string>());
    return parts.size < parts.add(indices.join()).size;
  });
}
