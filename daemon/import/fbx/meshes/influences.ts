import type { Report } from '../../../report/report.ts';
import type { Influences } from '../../../scene/scene.ts';
import { groupBy } from '../../../utils/group-by.ts';
import type { Hierarchy } from '../hierarchy.ts';
import { distinctSourcesOf, type FbxObject, sourcesOf } from '../objects.ts';
import { floatsIn, integersIn, textIn } from '../parse/record.ts';

/** One bone's part in a skin. */
export interface Cluster {
  object: FbxObject;
  /** Node index. */
  bone: number;
  /** Which of the geometry's skins it belongs to. */
  skin: FbxObject;
}

export function readClusters(geometry: FbxObject, hierarchy: Hierarchy, name: string, report: Report): Cluster[] {
  return distinctSourcesOf(geometry, 'Deformer', 'Skin').flatMap((skin) => {
    return distinctSourcesOf(skin, 'Deformer', 'Cluster').flatMap((object) => {
      if (textIn(object.record, 'Mode') === 'Additive') {
        report.warn('approximated', 'POD has no additive skin clusters, so their weights are normalised.', name);
      }
      const bone = hierarchy.indexOf.get(sourcesOf(object, 'Model')[0]);
      if (bone !== undefined) return [{ object, bone, skin }];
      report.warn(
        'repaired',
        'part of the skin has no bone, so its weights are left out. Export the whole skeleton.',
        name,
      );
      return [];
    });
  });
}

/** Turns the weights of each bone into those of each vertex. A vertex follows only the first skin that weights it. */
export function readInfluences(clusters: Cluster[], vertexCount: number, name: string, report: Report): Influences {
  const lists = clusters.map(({ object }) => ({
    indices: integersIn(object.record, 'Indexes'),
    values: floatsIn(object.record, 'Weights'),
  }));
  const capacity = lists.reduce((sum, { indices }) => sum + indices.length, 0);
  const [vertices, bones, weights] = [new Uint32Array(capacity), new Uint32Array(capacity), new Float32Array(capacity)];
  const counts = new Uint32Array(vertexCount);
  const firstBones = new Uint32Array(vertexCount);
  let used = 0;
  let overlaps = false;
  lists.forEach(({ indices, values }, bone) => {
    for (let i = 0; i < indices.length; i++) {
      const vertex = indices[i];
      if (vertex < 0 || vertex >= vertexCount || !(values[i] > 0)) continue;
      if (counts[vertex] === 0) firstBones[vertex] = bone;
      if (clusters[firstBones[vertex]].skin !== clusters[bone].skin) {
        overlaps = true;
        continue;
      }
      counts[vertex]++;
      vertices[used] = vertex;
      bones[used] = bone;
      weights[used++] = values[i];
    }
  });
  if (overlaps) report.warn('approximated', 'POD cannot stack skins, so each vertex follows only its first.', name);
  const { members } = groupBy(vertices.subarray(0, used), vertexCount);
  const sorted = new Float32Array(used);
  for (let i = 0; i < used; i++) sorted[i] = weights[members[i]];
  return { counts, bones: members.map((member) => bones[member]), weights: sorted };
}
