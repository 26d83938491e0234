import { dirname, join } from 'node:path';
import { expect } from 'vitest';
import { convertFile } from '../../daemon/index.ts';
import { Textures } from '../../daemon/options/options.ts';
import { inspectModel } from '../../daemon/pod/inspect-pod.ts';
import { exportAll, podOf } from '../bridges/blender/export-all.ts';
import { elements, near } from '../support/export.ts';
import { testNeeding } from '../support/needs.ts';

const outcomeOf = exportAll('shading');
const test = testNeeding('blender');

function lookOf(pod) {
  const [{ diffuse, opacity, blended, textures, metallicity, roughness }] = inspectModel(pod, 0).materials;
  const uvs = elements(pod.meshes[0], pod.meshes[0].uvSets[0]).flat();
  return { diffuse, opacity, blended, textures, metallicity, roughness, shininess: pod.materials[0].shininess, uvs };
}

const KEPT = {
  half_tint_in_the_older_node: { diffuse: [1, 0.5, 0.5] },
  tint_and_vertex_colours: { diffuse: [0, 0.5, 1] },
  mixed_with_transparent: { opacity: 0.25, blended: true },
  transparent_by_alpha: { opacity: 1, blended: true },
  unlit: { opacity: 1, blended: false, textures: { diffuse: 'paint.png' } },
  uvs_from_geometry_nodes: { uvs: [0, 0, 1, 0, 0, 1] },
  mapped_as_a_texture: { uvs: near([0, 1.25, 0, 1, 0.5, 1.25]) },
  clamped_within_the_image: { uvs: [0, 0, 1, 0, 0, 1] },
};

test('other ways to build a look are kept, with no warning', () => {
  for (const [name, look] of Object.entries(KEPT)) {
    expect({ ...lookOf(podOf(outcomeOf(name))), warnings: outcomeOf(name).warnings }, name).toMatchObject({
      ...look,
      warnings: [],
    });
  }
});

test('mixed shaders, warped UVs and a weak normal map are named', () => {
  expect(['mixed_shaders', 'warped_uvs', 'weak_normal_map'].map((name) => outcomeOf(name).warnings)).toEqual([
    [expect.stringMatching(/^Paint: of the shaders that are mixed/)],
    [expect.stringMatching(/^Card: POD cannot hold animated UVs \(Warp\)/)],
    [expect.stringMatching(/^Paint: an image is used without what alters it \(the Strength of Normal Map on bump\)/)],
  ]);
});

for (const [format, diffuse, opacity] of [
  ['glb', [1, 0.5, 0.25], 0.5],
  ['fbx', [1, 1, 1], 1],
]) {
  test(`a model looks the same from Blender directly and through its ${format}`, async () => {
    const outcome = outcomeOf(`through_${format}`);
    const direct = lookOf(podOf(outcome));
    expect(direct).toMatchObject({ diffuse, opacity, blended: true, metallicity: 0.25, roughness: 0.625 });
    const path = join(dirname(outcome.path), `from-${format}.pod`);
    const { warnings } = await convertFile(outcome.path.replace(/pod$/, format), path, {
      options: { bPbrMaterials: true, eTextures: Textures.none },
    });
    expect([outcome.warnings, warnings]).toEqual([[], []]);
    expect(lookOf(podOf({ path }))).toEqual({
      ...direct,
      shininess: expect.closeTo(direct.shininess),
      uvs: near(direct.uvs, 4),
    });
  });
}
