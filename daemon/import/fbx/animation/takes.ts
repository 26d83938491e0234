import { chooseTake } from '../../common/motion/timeline.ts';
import type { FbxDocument } from '../document.ts';
import { distinctSourcesOf, type FbxObject, Properties } from '../objects.ts';
import { asText, child, childrenNamed, type FbxRecord, numberIn, numbersIn, textIn } from '../parse/record.ts';
import { Curve } from './curve.ts';
import { type Keys, readKeys } from './keys.ts';
import { readLegacyKeys } from './legacy-keys.ts';

const LEGACY_TRANSFORM: Record<string, string> = { T: 'Lcl Translation', R: 'Lcl Rotation', S: 'Lcl Scaling' };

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
  /** From the bottom up. */
  layers(): Layer[];
}

/** The take that the user named; or else the active one; or else the first that animates something. */
export function findTake(document: FbxDocument, ticksPerSecond: number): Take | undefined {
  const curveOf = (keys: Keys, record: FbxRecord) =>
    keys.times.length > 0 ? new Curve(keys, record, ticksPerSecond) : undefined;
  const listed = childrenNamed(document.section('Takes'), 'Take');
  const byName = new Map(listed.map((record) => [document.decode(asText(record.values[0])), record]));
  const takes = document.legacy
    ? [...byName].map(([name, record]) => legacyTake(name, record, document, curveOf))
    : document.all('AnimationStack').map((stack) => stackTake(stack, byName.get(stack.name), document, curveOf));
  const stated = new Properties(child(document.section('Documents'), 'Document')).text('ActiveAnimStackName');
  const active = document.decode(stated || textIn(document.section('Takes'), 'Current'));
  const usual = takes.find(({ name }) => name === active) ?? takes.find(({ isEmpty }) => !isEmpty) ?? takes[0];
  return chooseTake(takes, usual, document.context);
}

type CurveMaker = (keys: Keys, record: FbxRecord) => Curve | undefined;

function spanOf(start = 0, stop = 0): [number, number] | undefined {
  return start === 0 && stop === 0 ? undefined : [start, stop];
}

function listedSpan(take: FbxRecord | undefined): [number, number] | undefined {
  const spanIn = (name: string) => spanOf(...numbersIn(take, name).subarray(0, 2));
  return spanIn('LocalTime') ?? spanIn('ReferenceTime');
}

function stackTake(stack: FbxObject, listed: FbxRecord | undefined, document: FbxDocument, curveOf: CurveMaker): Take {
  const spanIn = (name: string) =>
    spanOf(stack.properties.number(`${name}Start`), stack.properties.number(`${name}Stop`));
  const layers = distinctSourcesOf(stack, 'AnimationLayer');
  const readLayer = (object: FbxObject): Layer => {
    const members = new Set(object.links.map(({ source }) => source));
    const track = (target: FbxObject, name: string) => {
      const node = target.links.find(({ source, property }) => property === name && members.has(source))?.source;
      return node && readTrack(node, (record) => curveOf(readKeys(record, document.tree), record));
    };
    return { object, track };
  };
  return {
    name: stack.name,
    span: spanIn('Local') ?? spanIn('Reference') ?? listedSpan(listed),
    isEmpty: layers.every(({ links }) => links.length === 0),
    layers: () => layers.map(readLayer),
  };
}

/** An `AnimationCurveNode` has the channels `d|X`, `d|Y` and `d|Z`, or one that is named after its property. */
function readTrack(node: FbxObject, readCurve: (record: FbxRecord) => Curve | undefined): Track {
  const componentOf = (channel: string) => Math.max(['X', 'Y', 'Z'].indexOf(channel.replace('d|', '')), 0);
  const track: Track = [];
  for (const channel of node.properties.own.keys()) {
    if (/^d\||^[XYZ]$/.test(channel)) track[componentOf(channel)] = node.properties.number(channel);
  }
  for (const { source, property } of node.links) {
    if (source.type === 'AnimationCurve')
      track[componentOf(property)] = readCurve(source.record) ?? track[componentOf(property)];
  }
  return track;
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
  return { name, span: listedSpan(take), isEmpty: !child(take, 'Model'), layers: () => [readLayer()] };
}

function legacyChannels(record: FbxRecord | undefined): Map<string, FbxRecord> {
  const channels = new Map(childrenNamed(record, 'Channel').map((channel) => [asText(channel.values[0]), channel]));
  for (const part of childrenNamed(channels.get('Transform'), 'Channel')) {
    channels.set(LEGACY_TRANSFORM[asText(part.values[0])], part);
  }
  return channels;
}
