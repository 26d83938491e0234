import { isDeepStrictEqual } from 'node:util';
import type { Mesh, SceneNode } from '../../../scene/scene.ts';
import { remember } from '../../../utils/remember.ts';
import { placedFrom } from '../../common/geometry/far-away.ts';
import { polygonMesh } from '../../common/geometry/polygon-mesh.ts';
import { type Deformers, sampleDeformers } from '../../common/motion/sample-deformers.ts';
import { geometricTransform } from '../local-transform.ts';
import type { Materials } from '../materials/materials.ts';
import { type FbxObject, sourcesOf } from '../objects.ts';
import { child, textIn } from '../parse/record.ts';
import { attributeOf, type Reading } from '../reading.ts';
import { readDeformers } from './deformers.ts';
import { findArrays, readPolygons } from './geometry.ts';
import { readClusters, readInfluences } from './influences.ts';
import { Skins } from './skins.ts';

/** Reads each geometry once, and gives its nodes their mesh, materials and skin. */
export async function readMeshes(reading: Reading, nodes: SceneNode[], materials: Materials): Promise<Mesh[]> {
  const { document, hierarchy, animation } = reading;
  const { report } = document.context;
  const instancesOf = findInstances(hierarchy.models);
  const arrays = findArrays(
    [...instancesOf.keys()].map(({ record }) => record),
    document.context,
  );
  const skins = new Skins(reading, nodes);
  const meshes: Mesh[] = [];
  const deformers = new Map<number, Deformers>();
  for (const [place, [geometry, instances]] of [...instancesOf].entries()) {
    const models = instances.map((node) => hierarchy.models[node]);
    const { name } = models[0];
    const slotCount = models.reduce((most, model) => Math.max(most, sourcesOf(model, 'Material').length), 0);
    const preloading = arrays[place].map((array) => array.preload());
    if (preloading.some(Boolean)) await Promise.all(preloading);
    const { origin, ...polygons } = readPolygons(geometry.record, name, slotCount, report);
    if (polygons.corners.length === 0) {
      report.warn('empty-mesh', 'it has no faces, so it becomes an empty node.', name);
      continue;
    }
    const found = readDeformers(geometry, polygons, reading);
    if (found) deformers.set(meshes.length, found);
    instances.forEach((node, instance) => {
      nodes[node].mesh = meshes.length;
      nodes[node].materials = materials.of(models[instance], geometry, polygons);
      nodes[node].meshOffset = placedFrom(origin, {
        meshOffset: geometricTransform(models[instance], animation),
      }).meshOffset;
    });
    const clusters = readClusters(geometry, hierarchy, name, report);
    if (clusters.length > 0) {
      polygons.influences = readInfluences(clusters, polygons.positions.length / 3, name, report);
      skins.bind(instances, clusters);
    }
    meshes.push(polygonMesh(polygons));
  }
  sampleDeformers({ nodes, meshes }, deformers, animation.timeline, document.context);
  return meshes;
}

/** The nodes that show each geometry. */
function findInstances(models: FbxObject[]): Map<FbxObject, number[]> {
  const instancesOf = new Map<FbxObject, number[]>();
  const byAttributeName = new Map<string, FbxObject>();
  models.forEach((model, node) => {
    let geometry = attributeOf(model);
    if (geometry.kind !== 'Mesh') return;
    // FBX 6 marks instances by giving their models one attribute name.
    const attributeName = geometry === model && textIn(model.record, 'NodeAttributeName');
    if (attributeName) {
      const first = byAttributeName.get(attributeName);
      if (first && repeats(model, first)) geometry = first;
      else byAttributeName.set(attributeName, model);
    }
    remember(instancesOf, geometry, () => []).push(node);
  });
  return instancesOf;
}

function repeats(model: FbxObject, first: FbxObject): boolean {
  const [vertices, original] = [model, first].map(({ record }) => child(record, 'Vertices')?.values);
  return sourcesOf(model, 'Deformer').length === 0 && (!vertices || isDeepStrictEqual(vertices, original));
}
