import { alone, chooseTakes, type Playlist } from '../../common/motion/playlist.ts';
import type { FbxDocument } from '../document.ts';
import { distinctSourcesOf, type FbxObject, Properties } from '../objects.ts';
import {
  asText,
  child,
  childrenNamed,
  type FbxRecord,
  inPassing,
  numberIn,
  numbersIn,
  textIn,
} from '../parse/record.ts';
import { Curve } from './curve.ts';
import { CurveNodes } from './curve-nodes.ts';
import { isSteady, KeyReader, type Keys } from './keys.ts';
import { readLegacyKeys } from './legacy-keys.ts';

const LEGACY_TRANSFORM: Record<string, string> = { T: 'Lcl Translation', R: 'Lcl Rotation', S: 'Lcl Scaling' };
const COMPONENTS = new Map(['X', 'Y', 'Z', 'd|X', 'd|Y', 'd|Z'].map((channel, place) => [channel, place % 3]));
/** Keys are float32, and a property's own value is not. */
const SAME_VALUE = 1e-5;
export const PLACEMENT = Object.values(LEGACY_TRANSFORM);

/** The components of one property on one layer: a curve, a fixed value, or nothing for the property's own value. */
export type Track = (Curve | number | undefined)[];

export interface Layer {
  /** Holds the weight and the way of blending. FBX 6 has no layers, so there it is absent. */
  object?: FbxObject;
  track(target: FbxObject, property: string): Track | undefined;
}

export interface Take {
  name: string;
  /** In ticks. */
  span?: [number, number];
  isEmpty: boolean;
  /** Whether a curve of any property changes. */
  varies(): boolean;
  /** From the bottom up. */
  layers(): Layer[];
}

/** Unless the user chooses: the active take, or else the first. One that does nothing gives way to one that moves. */
export function findTakes(document: FbxDocument, ticksPerSecond: number): Playlist<Take> {
  const curveOf = (keys: Keys, record: FbxRecord) =>
    keys.times.length > 0 ? new Curve(keys, record, ticksPerSecond) : undefined;
  const listed = childrenNamed(document.section('Takes'), 'Take');
  const byName = new Map(listed.map((record) => [document.decode(asText(record.values[0])), record]));
  const nodes = new CurveNodes(document.all('AnimationLayer'));
  const takes = document.legacy
    ? [...byName].map(([name, record]) => legacyTake(name, record, document, curveOf))
    : document.all('AnimationStack').map((stack) => stackTake(stack, byName.get(stack.name), document, curveOf, nodes));
  const stated = new Properties(child(document.section('Documents'), 'Document')).text('ActiveAnimStackName');
  const active = document.decode(stated || textIn(document.section('Takes'), 'Current'));
  const findUsual = (): Take | undefined => {
    const usual = takes.find(({ name }) => name === active) ?? takes.find(({ isEmpty }) => !isEmpty) ?? takes[0];
    if (takes.length < 2 || usual.varies() || holdsPose(usual, document)) return usual;
    return takes.find((take) => take.varies()) ?? takes.find((take) => holdsPose(take, document)) ?? usual;
  };
  return chooseTakes(takes, () => alone(findUsual()), document.context);
}

/** Whether a take in which nothing varies puts a node elsewhere than its own values do. */
function holdsPose(take: Take, document: FbxDocument): boolean {
  const differs = (layer: Layer, model: FbxObject, property: string): boolean => {
    const usual = property === 'Lcl Scaling' ? 1 : 0;
    const own = model.properties.vector(property) ?? [usual, usual, usual];
    return (layer.track(model, property) ?? []).some((part, axis) => {
      const value = part instanceof Curve ? part.keys.values[0] : (part ?? own[axis]);
      return Math.abs(value - own[axis]) > SAME_VALUE * Math.max(1, Math.abs(own[axis]));
    });
  };
  const models = document.all('Model');
  return take.layers().some((layer) => models.some((model) => PLACEMENT.some((name) => differs(layer, model, name))));
}

type CurveMaker = (keys: Keys, record: FbxRecord) => Curve | undefined;

function trackVaries(track: Track | undefined): boolean {
  return track?.some((part) => part instanceof Curve && part.varies) === true;
}

function spanOf(start = 0, stop = 0): [number, number] | undefined {
  return start === 0 && stop === 0 ? undefined : [start, stop];
}

function listedSpan(take: FbxRecord | undefined): [number, number] | undefined {
  const spanIn = (name: string) => spanOf(...numbersIn(take, name).subarray(0, 2));
  return spanIn('LocalTime') ?? spanIn('ReferenceTime');
}

function stackTake(
  stack: FbxObject,
  listed: FbxRecord | undefined,
  document: FbxDocument,
  curveOf: CurveMaker,
  nodes: CurveNodes,
): Take {
  const spanIn = (name: string) =>
    spanOf(stack.properties.number(`${name}Start`), stack.properties.number(`${name}Stop`));
  const layers = distinctSourcesOf(stack, 'AnimationLayer');
  const curveNodes = layers.flatMap((layer) => layer.links.map(({ source }) => source));
  const span = spanIn('Local') ?? spanIn('Reference') ?? listedSpan(listed);
  const reader = new KeyReader(document.tree);
  const readPart = (stored: FbxRecord): Curve | number | undefined => {
    const record = inPassing(stored);
    const keys = reader.read(record);
    // A take that does not say how long it is needs the times of every curve.
    return span && isSteady(keys) ? keys.values[0] : curveOf(keys, record);
  };
  const trackOf = (node: FbxObject) => readTrack(node, readPart);
  const readLayer = (object: FbxObject): Layer => {
    const track = (target: FbxObject, name: string) => {
      const node = nodes.find(object, target, name);
      return node && trackOf(node);
    };
    return { object, track };
  };
  return {
    name: stack.name,
    span,
    isEmpty: curveNodes.every((node) => node.links.length === 0),
    varies: () => curveNodes.some((node) => trackVaries(trackOf(node))),
    layers: () => layers.map(readLayer),
  };
}

/** An `AnimationCurveNode` has the channels `d|X`, `d|Y` and `d|Z`, or one that is named after its property. */
function readTrack(node: FbxObject, readPart: (curve: FbxRecord) => Curve | number | undefined): Track {
  const track: Track = [];
  for (const { source, property } of node.links) {
    if (source.type === 'AnimationCurve')
      track[componentOf(property)] = readPart(source.record) ?? track[componentOf(property)];
  }
  if (track[0] !== undefined && track[1] !== undefined && track[2] !== undefined) return track;
  const fixed: Track = [];
  for (const channel of node.properties.own.keys()) {
    if (/^d\||^[XYZ]$/.test(channel)) fixed[componentOf(channel)] = node.properties.number(channel);
  }
  return [0, 1, 2].map((component) => track[component] ?? fixed[component]);
}

function componentOf(channel: string): number {
  return COMPONENTS.get(channel) ?? 0;
}

function legacyTake(name: string, take: FbxRecord, document: FbxDocument, curveOf: CurveMaker): Take {
  const readLayer = (): Layer => {
    const records = new Map(take.children.map((record) => [document.find(record.values[0]), record]));
    const track = (target: FbxObject, property: string) => {
      const channel = legacyChannels(records.get(target)).get(property);
      if (!channel) return undefined;
      const parts = child(channel, 'Channel') ? childrenNamed(channel, 'Channel') : [channel];
      const components: Track = [];
      parts.slice(0, 3).forEach((part, position) => {
        const axis = ['X', 'Y', 'Z'].indexOf(asText(part.values[0]));
        components[axis < 0 ? position : axis] = curveOf(readLegacyKeys(part), part) ?? numberIn(part, 'Default');
      });
      return components;
    };
    return { track };
  };
  const varies = (): boolean => {
    const layer = readLayer();
    return take.children.some((record) => {
      const target = document.find(record.values[0]);
      return (
        target && [...legacyChannels(record).keys()].some((property) => trackVaries(layer.track(target, property)))
      );
    });
  };
  return { name, span: listedSpan(take), isEmpty: !child(take, 'Model'), varies, layers: () => [readLayer()] };
}

function legacyChannels(record: FbxRecord | undefined): Map<string, FbxRecord> {
  const channels = new Map(childrenNamed(record, 'Channel').map((channel) => [asText(channel.values[0]), channel]));
  for (const part of childrenNamed(channels.get('Transform'), 'Channel')) {
    channels.set(LEGACY_TRANSFORM[asText(part.values[0])], part);
  }
  return channels;
}
