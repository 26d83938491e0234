import type { Inspection, NodeInspection } from '../../pod/inspect-pod.ts';
import { counted } from '../../report/report.ts';
import { formatBytes } from '../format.ts';
import { missingTextures, selection, shown } from '../state.ts';
import { watchAll } from '../store.ts';
import { fill, h } from '../widgets/dom.ts';
import { describeUserData } from './user-data.ts';

type Fact = [label: string, value: string | false | undefined];

const LIGHT_TYPES = ['point', 'directional', 'spot'];

/** The selected node, or else the scene as a whole. */
export function nodeDetails(): HTMLElement {
  const element = h('section', { class: 'details', 'aria-label': 'Details', tabindex: 0 });
  watchAll([shown, selection, missingTextures], () => {
    const inspection = shown.value?.pod.inspection;
    element.hidden = !inspection;
    if (!inspection) return;
    const node: NodeInspection | undefined = inspection.nodes[selection.value ?? -1];
    const facts = node ? nodeFacts(node, inspection) : sceneFacts(inspection);
    const lines = facts.flatMap(([label, value]) => (value ? [h('dt', {}, label), h('dd', {}, value)] : []));
    fill(element, h('h3', {}, node?.name ?? 'Scene'), h('dl', {}, ...lines));
  });
  return element;
}

function sceneFacts({
  summary,
  fps,
  clips,
  history,
  metresPerUnit,
  directX,
  fixedPoint,
  userData,
}: Inspection): Fact[] {
  const contents = [
    counted(summary.meshes, 'mesh', 'meshes'),
    ...(['material', 'texture', 'camera', 'light'] as const).map((kind) => counted(summary[`${kind}s`], kind)),
  ];
  return [
    ['Holds', contents.filter((part) => !part.startsWith('0 ')).join(', ')],
    ['Animation', summary.frames > 0 && `${counted(summary.frames, 'frame')} at ${fps} fps`],
    ['Clips', clips.map(({ name }) => name).join(', ')],
    ['Axes', `${directX ? 'DirectX' : 'OpenGL'}${fixedPoint ? ', fixed point' : ''}`],
    ['Unit', metresPerUnit !== undefined && `${Number(metresPerUnit.toPrecision(6))} m`],
    ['Written by', history],
    ['User data', describeUserData(userData)],
  ];
}

function nodeFacts(node: NodeInspection, { meshes, materials }: Inspection): Fact[] {
  const { cameras = [], lights = [] } = shown.value?.pod.model ?? {};
  const mesh = node.kind === 'mesh' ? meshes[node.index] : undefined;
  const camera = node.kind === 'camera' ? cameras[node.index] : undefined;
  const material = mesh && materials[node.material];
  const textures = Object.entries(material?.textures ?? {}).map(
    ([slot, name]) => `${slot}: ${name}${missingTextures.value.includes(name) ? ' (not drawn)' : ''}`,
  );
  return [
    ['Kind', node.kind === 'other' ? 'group or target' : node.kind],
    ['Light', node.kind === 'light' && LIGHT_TYPES[lights[node.index]?.type]],
    ['Field of view', camera && `${((camera.fov * 180) / Math.PI).toFixed(1)}°`],
    ['Mesh', mesh && `${counted(mesh.triangles, 'triangle')}, ${formatBytes(mesh.bytes)}`],
    ['Bones by batch', mesh?.batches.join(', ')],
    ['Animated', node.animated.join(', ')],
    ['User data', describeUserData(node.userData)],
    ['Material', material?.name],
    ['Textures', textures.join('\n')],
    ['Effect', material?.effectFile],
    ['Material data', describeUserData(material?.userData)],
  ];
}
