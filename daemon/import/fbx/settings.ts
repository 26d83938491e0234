import { determinant, identity, type Matrix } from '../../maths/matrix.ts';
import type { Rgb } from '../../scene/scene.ts';
import type { FbxDocument } from './document.ts';
import { Properties } from './objects.ts';
import { child, numberIn, numbersIn } from './parse/record.ts';

const NTSC = 1000 / 1001;
/** By `TimeMode`. 0 marks the custom rate. */
const FRAME_RATES = [
  30,
  120,
  100,
  60,
  50,
  48,
  30,
  30,
  30 * NTSC,
  30 * NTSC,
  25,
  24,
  1000,
  24 * NTSC,
  0,
  96,
  72,
  60 * NTSC,
  120 * NTSC,
];
const CLASSIC_TICKS = 46_186_158_000;
const NEWER_TICKS = 141_120_000;

export interface Axes {
  upAxis: 'y' | 'z';
  /** From the file's axes to right-handed ones with Y up. Absent for the usual Y-up and Z-up systems. */
  turn?: Matrix;
  leftHanded: boolean;
}

export interface Settings {
  axes: Axes;
  metresPerUnit: number;
  fps: number;
  ticksPerSecond: number;
  /** The program's timeline, in ticks. */
  span: [number, number];
  ambient: Rgb | undefined;
  /** The program that saved the file, and its version: `Maya 2020`. */
  program: string;
}

export function readSettings(document: FbxDocument): Settings {
  const find = (section: string, name: string) =>
    child(document.section(section), name) ?? child(document.section('Objects'), name);
  const global = new Properties(
    document.section('GlobalSettings') ?? child(document.section('Objects'), 'GlobalSettings'),
  );
  const info = new Properties(find('FBXHeaderExtension', 'SceneInfo'));
  const [red, green, blue] = numbersIn(
    child(document.section('Version5'), 'AmbientRenderSettings'),
    'AmbientLightColor',
  );
  return {
    axes: readAxes(global),
    metresPerUnit: (positive(global.number('UnitScaleFactor')) ?? 1) / 100,
    fps: readFrameRate(global, document),
    ticksPerSecond: readTicksPerSecond(document),
    span: [global.number('TimeSpanStart') ?? 0, global.number('TimeSpanStop') ?? 0],
    ambient: global.vector('AmbientColor') ?? (blue === undefined ? undefined : [red, green, blue]),
    program: `${info.text('LastSaved|ApplicationName')} ${info.text('LastSaved|ApplicationVersion')}`,
  };
}

function positive(value: number | undefined): number | undefined {
  return value !== undefined && value > 0 && Number.isFinite(value) ? value : undefined;
}

function readFrameRate(global: Properties, document: FbxDocument): number {
  const legacy = child(child(document.section('Version5'), 'Settings'), 'FrameRate')?.values[0];
  const standard = FRAME_RATES[global.number('TimeMode') ?? -1];
  return positive(standard) ?? positive(global.number('CustomFrameRate')) ?? positive(Number(legacy)) ?? 24;
}

function readTicksPerSecond(document: FbxDocument): number {
  const header = document.section('FBXHeaderExtension');
  const definition = numberIn(child(header, 'OtherFlags'), 'TCDefinition');
  const stated = definition !== undefined && (numberIn(header, 'FBXHeaderVersion') ?? 0) >= 1004;
  return (stated ? definition === 127 : document.tree.version < 8000) ? CLASSIC_TICKS : NEWER_TICKS;
}

function readAxes(global: Properties): Axes {
  const turn = identity().fill(0, 0, 15);
  ['CoordAxis', 'UpAxis', 'FrontAxis'].forEach((name, row) => {
    const column = global.number(name) ?? row;
    if ([0, 1, 2].includes(column)) turn[4 * column + row] = (global.number(`${name}Sign`) ?? 1) < 0 ? -1 : 1;
  });
  const handedness = determinant(turn);
  const upAxis = turn[9] === 1 ? 'z' : 'y';
  // Some writers give Z as up, and leave the other two at values that cannot go with it.
  const usual = handedness === 0 || (handedness > 0 && turn[0] === 1 && (turn[5] === 1 || turn[9] === 1));
  return usual ? { upAxis, leftHanded: false } : { upAxis: 'y', turn, leftHanded: handedness < 0 };
}
