// What moves a geometry's vertices besides a linear skin.
import type { Polygons } from '../../common/geometry/polygon-mesh.ts';
import { BAKING_CURE, type Deformers } from '../../common/motion/sample-deformers.ts';
import type { Moment } from '../../common/motion/timeline.ts';
import { distinctSourcesOf, type FbxObject, sourcesOf } from '../objects.ts';
import { integersIn, numbersIn, textIn } from '../parse/record.ts';
import type { Reading } from '../reading.ts';
import { applyBlendShape, type BlendShape, readBlendShapes } from './blend-shapes.ts';

const NAMES_SHOWN = 5;

/** Puts `positions` in their shape of the first frame. Returns what is to be baked, and warns of the rest. */
export function readDeformers(
  geometry: FbxObject,
  { name, positions }: Polygons,
  { document, animation }: Reading,
): Deformers | undefined {
  const { report, deformers: bakes } = document.context;
  const shapes = readBlendShapes(geometry, animation);
  const morphs = shapes.some(({ percent }) => percent.varies);
  const base = bakes && morphs ? positions.slice() : undefined;
  const shapeAt = (moment: Moment, from: Float32Array): Float32Array => {
    for (const shape of shapes) applyBlendShape(shape, moment, from);
    return from;
  };
  shapeAt(animation.timeline.first, positions);
  if (shapes.length > 0 && !base) {
    const text = `POD has no blend shapes (${listNames(shapes)}), so the mesh keeps its shape of the first frame.`;
    report.warn('unsupported', morphs ? `${text} ${BAKING_CURE}` : text, name);
  }
  if (sourcesOf(geometry, 'Deformer', 'VertexCacheDeformer').length > 0) {
    report.warn('unsupported', 'POD has no vertex caches, so the mesh keeps its undeformed shape.', name);
  }
  const dualShares = readDualShares(geometry, positions.length / 3);
  if (dualShares && !bakes) {
    const text = `POD has no dual-quaternion skinning, so joints will bend as with linear skinning. ${BAKING_CURE}`;
    report.warn('approximated', text, name);
  }
  if (!bakes || !(base || dualShares)) return undefined;
  return { shapeAt: base && ((moment) => shapeAt(moment, base.slice())), dualShares };
}

function listNames(shapes: BlendShape[]): string {
  const names = shapes.slice(0, NAMES_SHOWN).map((shape) => shape.name);
  return names.join(', ') + (shapes.length > NAMES_SHOWN ? ` and ${shapes.length - NAMES_SHOWN} more` : '');
}

/** A skin of the type `Blend` has a share for each vertex that it lists. Nothing when all skins are linear. */
function readDualShares(geometry: FbxObject, vertexCount: number): Float32Array | undefined {
  for (const { record } of distinctSourcesOf(geometry, 'Deformer', 'Skin')) {
    const method = textIn(record, 'SkinningType');
    if (method === 'DualQuaternion') return new Float32Array(vertexCount).fill(1);
    const listed = method === 'Blend' ? numbersIn(record, 'BlendWeights') : [];
    if (!listed.some(Boolean)) continue;
    const vertices = integersIn(record, 'Indexes');
    const shares = new Float32Array(vertexCount);
    for (let at = 0; at < listed.length; at++) shares[vertices[at] ?? at] = Math.min(1, Math.max(0, listed[at] || 0));
    return shares;
  }
  return undefined;
}
