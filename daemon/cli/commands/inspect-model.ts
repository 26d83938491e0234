// `geopod inspect` for a file that is not yet a POD.

import { importFile } from '../../export/convert-file.ts';
import { arrangeWarnings } from '../../report/arrange-warnings.ts';
import { counted, Report, type Warning } from '../../report/report.ts';
import { clipLength, WHOLE_TIMELINE } from '../../scene/clips.ts';
import { type Scene, type SceneNode, triangleCount } from '../../scene/scene.ts';
import { columns, worded } from '../terminal.ts';
import { clipLines, section, treeLines } from './inspect-text.ts';

/** Plain data, fit for JSON. */
export interface ModelInspection extends Pick<Scene, 'source' | 'upAxis' | 'metresPerUnit' | 'fps'> {
  clips: { name: string; frames: number }[];
  nodes: {
    name: string;
    kind: 'mesh' | 'light' | 'camera' | 'bone' | 'other';
    parent: number;
    mesh?: number;
    materials?: number[];
    /** How many its skin has. */
    bones?: number;
    hidden?: boolean;
  }[];
  meshes: { name: string; vertices: number; triangles: number; uvSets: number }[];
  materials: { name: string; textures: Record<string, string> }[];
  /** As the file spells them. */
  textures: string[];
  /** Those of them that the file itself holds. */
  embeddedTextures: string[];
  warnings: Warning[];
}

export async function inspectModelFile(path: string): Promise<ModelInspection> {
  const report = new Report();
  // Every clip is measured, and none is sampled.
  const { scene } = await importFile(path, { report, clips: { patterns: ['*'], restPose: false }, onlyFrame: 0 });
  const { source, upAxis, metresPerUnit, fps, frameCount } = scene;
  const timeline = scene.leftOut?.includes('animation')
    ? [{ name: WHOLE_TIMELINE, first: 0, last: frameCount - 1 }]
    : [];
  const materials = scene.materials.map(({ name, textures = {} }) => ({
    name,
    textures: Object.fromEntries(Object.entries(textures).filter(([, texture]) => texture)),
  }));
  const textures = [...new Set(materials.flatMap((material) => Object.values(material.textures)))];
  const embedded = new Set(scene.embeddedFiles?.map(({ name }) => name));
  return {
    source,
    upAxis,
    metresPerUnit,
    fps,
    clips: (scene.clips ?? timeline).map((clip) => ({ name: clip.name, frames: clipLength(clip) })),
    nodes: scene.nodes.map((node) => ({
      name: node.name,
      kind: kindOf(node),
      parent: node.parent,
      mesh: node.mesh,
      materials: node.materials,
      bones: node.skin?.bones.length,
      hidden: node.hidden || undefined,
    })),
    meshes: scene.meshes.map((mesh) => ({
      name: mesh.name,
      vertices: mesh.positions.length / 3,
      triangles: triangleCount(mesh),
      uvSets: mesh.uvSets.length,
    })),
    materials,
    textures,
    embeddedTextures: textures.filter((texture) => embedded.has(texture)),
    warnings: report.warnings,
  };
}

function kindOf({ bone, mesh, camera, light }: SceneNode): ModelInspection['nodes'][number]['kind'] {
  if (bone) return 'bone';
  if (mesh !== undefined) return 'mesh';
  if (camera) return 'camera';
  return light ? 'light' : 'other';
}

export function describeModel(path: string, model: ModelInspection): string {
  const { clips, nodes, meshes, materials, textures } = model;
  const counts = [
    counted(nodes.length, 'node'),
    counted(meshes.length, 'mesh', 'meshes'),
    counted(materials.length, 'material'),
    counted(textures.length, 'texture'),
    counted(clips.length, 'clip'),
  ];
  const facts = [
    ['Format', model.source],
    ['Up', model.upAxis.toUpperCase()],
    ['Unit', `${Number(model.metresPerUnit.toPrecision(6))} m`],
    ...(clips.length > 0 ? [['Animation', `${Number(model.fps.toFixed(3))} frames a second`]] : []),
  ];
  const nodeCells = ({ kind, mesh, materials: slots = [], bones, hidden }: (typeof nodes)[number]): string[] => {
    const used = [...new Set(slots)].flatMap((slot) => materials[slot]?.name ?? []);
    const details = [
      used.length > 0 && `material ${used.join(', ')}`,
      bones !== undefined && `skin of ${counted(bones, 'bone')}`,
      hidden && 'hidden',
    ];
    return [{ mesh: `mesh ${mesh}`, other: '' }[kind as string] ?? kind, details.filter(Boolean).join('; ')];
  };
  const meshRows = meshes.map(({ name, vertices, triangles, uvSets }, index) => [
    `${index} ${name}`,
    [counted(vertices, 'vertex', 'vertices'), counted(triangles, 'triangle'), counted(uvSets, 'UV set')].join(', '),
  ]);
  const materialRows = materials.map(({ name, textures: slots }) => [
    name,
    Object.entries(slots)
      .map((pair) => pair.join(' '))
      .join('; '),
  ]);
  const textureRows = textures.map((name) => [name, model.embeddedTextures.includes(name) ? 'embedded' : '']);
  return [
    `${path}: ${counts.join(', ')}`,
    ...columns(facts, '  '),
    ...section('Clips', clipLines(clips)),
    ...section('Nodes', treeLines(nodes, nodeCells)),
    ...section('Meshes', columns(meshRows, '  ')),
    ...section('Materials', columns(materialRows, '  ')),
    ...section('Textures', columns(textureRows, '  ')),
    ...section(
      'Warnings',
      arrangeWarnings(model.warnings).map((warning) => `  ${worded(warning)}`),
    ),
  ].join('\n');
}
