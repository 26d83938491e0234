import { extname, parse } from 'node:path';
import { describeSummary } from '../../export/describe-summary.ts';
import { readFile } from '../../files/read-file.ts';
import { INPUT_EXTENSIONS } from '../../import/import-scene.ts';
import {
  type ClipInspection,
  type Inspection,
  inspectPod,
  type MaterialInspection,
  type MeshInspection,
  type NodeInspection,
} from '../../pod/inspect-pod.ts';
import { materialFacts } from '../../pod/material-facts.ts';
import { counted, formatCount } from '../../report/report.ts';
import { columns, print, printJson, worded } from '../terminal.ts';
import { clipLines, section, treeLines } from './inspect-text.ts';

const USER_DATA_SHOWN = 48;

export async function inspect(path: string, json = false): Promise<void> {
  if (!isPodFile(path)) {
    const { describeModel, inspectModelFile } = await import('./inspect-model.ts');
    const model = await inspectModelFile(path);
    return json ? printJson(model) : print(describeModel(path, model));
  }
  const inspection = inspectPod(readFile(path, 'the POD'), path);
  if (json) printJson(inspection);
  else print(describeInspection(path, inspection));
}

/** A POD may have any name but a model's. */
function isPodFile(path: string): boolean {
  return !INPUT_EXTENSIONS.includes(extname(path).toLowerCase());
}

export function describeInspection(path: string, inspection: Inspection): string {
  const { nodes, meshes, materials, readers } = inspection;
  const verdicts = readers.flatMap(({ name, said: { problems, notes } }) => [
    `  ${problems.length === 0 ? 'loads' : 'FAILS'}  ${name}`,
    ...problems.map((problem) => `           ${worded(problem)}`),
    ...notes.map((note) => `           Note: ${worded(note)}`),
  ]);
  const placeOf = ({ suffix, first, last }: ClipInspection): string =>
    suffix ? `in ${parse(path).name}${suffix}${extname(path)}` : `${first} to ${last}`;
  return [
    `${path}: ${describeSummary(inspection.summary)}`,
    ...columns(sceneFacts(inspection), '  '),
    ...section('Clips', clipLines(inspection.clips, placeOf)),
    ...section(
      'Nodes',
      treeLines(nodes, (node) => nodeCells(node, materials)),
    ),
    ...section('Meshes', meshes.flatMap(meshLines)),
    ...section('Materials', columns(materials.map(materialRow), '  ')),
    ...section('Readers', verdicts),
  ].join('\n');
}

function sceneFacts(inspection: Inspection): string[][] {
  const { summary, history, fps, metresPerUnit, userData } = inspection;
  const animation = `${counted(summary.frames, 'frame')} at ${fps} a second, in ${counted(inspection.animationBytes, 'byte')}`;
  return [
    ['Written by', history?.replace(/\s+/g, ' ').trim() ?? ''],
    ['Axes', `${inspection.directX ? 'DirectX' : 'OpenGL'}${inspection.fixedPoint ? ', fixed point' : ''}`],
    ['Unit', metresPerUnit ? `${Number(metresPerUnit.toPrecision(6))} m` : ''],
    ['Animation', summary.frames > 0 ? animation : ''],
    ['Drawing', `${counted(summary.vertices, 'vertex', 'vertices')}, ${counted(summary.drawCalls, 'draw call')}`],
    ['User data', userData === undefined ? '' : describeUserData(userData)],
  ].filter(([, fact]) => fact !== '');
}

function nodeCells(node: NodeInspection, materials: MaterialInspection[]): string[] {
  const details = [
    materials[node.material] && `material ${materials[node.material].name}`,
    node.animated.length > 0 && `animated ${node.animated.join(', ')}`,
    node.userData !== undefined && `user data ${describeUserData(node.userData)}`,
  ];
  const kind = { mesh: `mesh ${node.index}`, other: '' }[node.kind as string] ?? node.kind;
  return [kind, details.filter(Boolean).join('; ')];
}

function meshLines(mesh: MeshInspection, index: number): string[] {
  const facts = [
    counted(mesh.vertices, 'vertex', 'vertices'),
    counted(mesh.triangles, 'triangle') + (mesh.strips > 0 ? ` in ${counted(mesh.strips, 'strip')}` : ''),
    mesh.instances > 1 && counted(mesh.instances, 'instance'),
    mesh.batches.length > 0 &&
      `${counted(mesh.batches.length, 'bone batch', 'bone batches')} of up to ${counted(
        mesh.batches.reduce((most, bones) => Math.max(most, bones)),
        'bone',
      )}`,
    `${mesh.cacheMissRatio.toFixed(2)} cache misses a triangle`,
  ];
  const parts = [
    ...mesh.attributes.map(({ name, type, components, bytes }) => [name, `${components} x ${type}`, bytes]),
    ['padding', '', mesh.paddingBytes],
    ['indices', `${mesh.indexBits}-bit`, mesh.indexBytes],
    ['adjacency', '', mesh.adjacencyBytes],
  ].filter(([, , bytes]) => bytes !== 0);
  const total = ['total', mesh.interleaved ? 'interleaved' : 'separate arrays', mesh.bytes, 'bytes'];
  return [`  ${index} ${mesh.name}: ${facts.filter(Boolean).join(', ')}`, ...columns([...parts, total], '      ')];
}

function materialRow(material: MaterialInspection): string[] {
  const { name, textures, effectFile, userData } = material;
  const details = [
    ...materialFacts(material),
    ...Object.entries(textures).map(([slot, texture]) => `${slot} ${texture}`),
    effectFile && `effect ${effectFile}`,
    userData !== undefined && `user data ${describeUserData(userData)}`,
  ];
  return [name, details.filter(Boolean).join('; ')];
}

/** As text when it is a C string, and otherwise in hexadecimal. */
function describeUserData(hex: string): string {
  const text = Buffer.from(hex, 'hex').toString();
  const whole = /^[^\p{Cc}\ufffd]*\0$/u.test(text) ? `"${text.slice(0, -1)}"` : `0x${hex}`;
  return whole.length > USER_DATA_SHOWN
    ? `${whole.slice(0, USER_DATA_SHOWN)}... (${formatCount(hex.length / 2)} bytes)`
    : whole;
}
