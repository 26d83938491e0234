import { readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { inspectPod } from '../../daemon/pod/inspect-pod.ts';
import { elements, exported, near } from '../support/export.ts';
import { geopod } from '../support/run.ts';
import { gridMesh, nodeOf, sceneOf } from '../support/scenes.ts';
import { collada, converted, fbx, gltf, obj } from './file-cases.ts';

const TWICE = [2, 0, 0, 2, 0, 0];
const painted = (name, more = {}) => ({ name, textures: { diffuse: 'a.png' }, ...more });

/** Two triangles that share their corners, one for each slot. The second UV set is the first plus 10. */
function cards(materials, ...uses) {
  const {
    positions,
    corners: triangles,
    uvSets: [{ values }],
  } = gridMesh('card', 1, 1);
  const uvSets = [values, values.map((value) => value + 10)].map((each) => ({ size: 2, values: each }));
  const mesh = {
    name: 'card',
    positions,
    corners: Uint32Array.of(0, 1, 2, 3),
    triangles,
    triangleSlots: Uint32Array.of(0, 1),
    uvSets,
  };
  const nodes = (uses.length > 0 ? uses : [[0, 0]]).map((slots, at) =>
    nodeOf(`card${at}`, { mesh: 0, materials: slots }),
  );
  return sceneOf({ meshes: [mesh], nodes, materials });
}
const largestU = (pod, set = 0) =>
  pod.meshes.map((mesh) => Math.max(...elements(mesh, mesh.uvSets[set]).map(([u]) => u)));
const said = ({ warnings }) => warnings.map(({ message }) => message).filter((text) => !text.includes('further UV'));

describe('UVs', () => {
  const onSecond = painted('second', { placements: { diffuse: { uvSet: 1, transform: TWICE } } });

  test("each material's faces get its own set and tiling, and the scene is left as it was", async () => {
    const scene = cards([painted('first'), onSecond], [0, 1]);
    const before = structuredClone(scene);
    const result = await exported(scene);
    expect([largestU(result.pod), said(result), scene]).toEqual([[1, 22], [], before]);
  });

  test('sets that are both written keep their order, and the one in use is named', async () => {
    const result = await exported(cards([onSecond]), { 'psVcOptUVW[1].bExport': true });
    expect([largestU(result.pod), largestU(result.pod, 1)]).toEqual([[1], [22]]);
    expect(said(result)).toEqual([expect.stringMatching(/^second: .*the diffuse texture uses UV set 1\.$/)]);
  });

  test('instances share a mesh only where they need the same UVs', async () => {
    const { pod } = await exported(
      cards([painted('first'), onSecond, { ...onSecond, name: 'twin' }], [0, 0], [1, 1], [2, 2]),
    );
    expect([largestU(pod), pod.nodes.map(({ index }) => index)]).toEqual([
      [1, 22],
      [0, 1, 1],
    ]);
    expect(largestU((await converted(collada('', { sets: [0, 2, 0] }))).pod)).toHaveLength(2);
  });

  test("a texture that loses to the diffuse one is named, and the warning's cure works", async () => {
    const textures = { diffuse: 'a.png', bump: 'n.png' };
    const tiled = await exported(cards([{ name: 'm', textures, placements: { diffuse: { transform: TWICE } } }]));
    expect(said(tiled)).toEqual([expect.stringMatching(/the bump texture will be misplaced\. Place them alike/)]);
    const split = cards([{ name: 'm', textures, placements: { diffuse: { uvSet: 1 } } }]);
    expect(said(await exported(split))).toEqual([expect.stringMatching(/bump .*Set psVcOptUVW\[1\]\.bExport=1/)]);
    expect(said(await exported(split, { 'psVcOptUVW[1].bExport': true })).join()).not.toContain('misplaced');
  });

  test('a transform that is no number is refused', async () => {
    const placed = (scale) =>
      exported(cards([painted('m', { placements: { diffuse: { transform: [scale, 0, 0, 1, 0, 0] } } })]));
    await expect(placed(Number.NaN)).rejects.toThrow(/^m: .*not a number/);
    await expect(placed(1e300)).rejects.toThrow(/^card0: the tiling/);
  });
});

describe('opacity 0', () => {
  test.each([
    [['Tr 1', 'Tr 0.25'], [1, 0.75], /^$/],
    [['d 0\nmap_d paint.png', 'd 1'], [1, 1], /^$/],
    [['d 0'], [1], /^Paint: opacity 0 was taken for opaque.*delete its faces/],
    [['d 0', 'd 0.25'], [1, 0.25], /taken for opaque.*bInvertTransparency=1/],
    [['d 0', 'd 1'], [0, 1], /^Paint: its opacity is 0\. If it should be seen, change its opacity in the source\.$/],
    [['Tr 1', 'Tr 0'], [0, 1], /change its opacity in the source/],
  ])('%j gives %j', async (materials, opacities, warning) => {
    const { pod, warnings } = await converted(obj(...materials));
    expect(pod.materials.map(({ opacity }) => opacity)).toEqual(opacities);
    expect(warnings.join()).toMatch(warning);
  });

  test('inverting a reversed file keeps its opaque materials opaque, and glTF means what it says', async () => {
    const { pod } = await converted(obj('d 0', 'd 0.25'), { bInvertTransparency: true });
    expect(pod.materials.map(({ opacity }) => opacity)).toEqual([1, 0.75]);
    const clear = await converted(gltf({ alphaMode: 'BLEND', pbr: { baseColorFactor: [1, 1, 1, 0] } }));
    expect([clear.pod.materials[0].opacity, clear.warnings]).toEqual([0, [expect.stringContaining('opacity is 0')]]);
  });
});

test('a black or absent colour is white only under a texture', async () => {
  const { pod } = await converted(obj('Kd 0 0 0\nmap_Kd paint.png', 'map_Kd paint.png', 'Kd 0 0 0'));
  expect(pod.materials.map(({ diffuse }) => diffuse.join())).toEqual(['1,1,1', '1,1,1', '0,0,0']);
});

test("in an FBX, a physical material's map replaces its colour, but a glTF material's is tinted by it", async () => {
  const colourOf = async (more) => {
    const file = fbx({ '3dsMax|main|baseColor': [1, 0, 0], ...more }, { inputs: ['3dsMax|main|baseColorMap'] });
    return (await converted(file)).pod.materials[0].diffuse;
  };
  expect([await colourOf({}), await colourOf({ '3dsMax|main|alphaMode': 1 })]).toEqual([
    [1, 1, 1],
    [1, 0, 0],
  ]);
});

test('a COLLADA geometry can make its materials double-sided', async () => {
  const text = collada()['a.dae'].replace(
    '</mesh>',
    '</mesh><extra><technique><double_sided>1</double_sided></technique></extra>',
  );
  expect((await converted({ 'a.dae': text })).warnings).toEqual([expect.stringContaining('double-sided')]);
});

test('materials with the same trouble share a warning, however many there are', async () => {
  const glowing = await converted(obj('Ke 1 0 0', 'Ke 0 0 0', 'Ke 0 1 0', 'Ke 1 1 1\nmap_Ke paint.png'));
  expect(glowing.warnings).toEqual([expect.stringMatching(/^Paint, Paint2: POD has no emissive colour\./)]);
  const many = await converted(obj(...Array.from({ length: 40 }, (_, at) => `map_Kd gone${at}.png`)));
  expect(many.warnings).toEqual([
    expect.stringMatching(/Paint11 and 28 more: an image is missing \(gone0\.png, .* 28 more\)/),
  ]);
  expect((await converted({ ...obj('map_Kd wall.png'), 'wall.pvr': '' })).warnings).toEqual([]);
});

describe('PBR', () => {
  const PBR = { bPbrMaterials: true };
  const worn = (extension = 'png') =>
    cards([
      {
        name: 'm',
        textures: { metallicity: `m.${extension}`, roughness: `r.${extension}` },
        roughness: 0.5,
        ior: 1.25,
        emissive: [0, 2, 0],
      },
    ]);

  /** By the format's own framing: an id, a size of 4, and the value. */
  function blockIn(bytes, id) {
    const at = bytes.indexOf(Buffer.from(Uint32Array.of(id, 4).buffer));
    return at < 0 ? undefined : id < 3040 ? bytes.readFloatLE(at + 8) : bytes.readInt32LE(at + 8);
  }
  const blocksIn = ({ bytes }) => [3028, 3029, 3030, 3036, 3040, 3041].map((id) => blockIn(bytes, id));

  test('the blocks are floats and indices, even in fixed point, and take the place of the borrowed slots', async () => {
    const [plain, pbr] = [await exported(worn()), await exported(worn(), { ...PBR, bFixedPoint: true })];
    expect([blocksIn(plain).filter((value) => value !== undefined), blocksIn(pbr)]).toEqual([
      [],
      [1, 0.5, 1.25, 2, 0, 1],
    ]);
    expect([plain, pbr].map(({ bytes }) => inspectPod(bytes).materials[0].textures)).toEqual([
      { reflection: 'm.png', glossiness: 'r.png' },
      { metallicity: 'm.png', roughness: 'r.png' },
    ]);
    expect(geopod(['inspect', pbr.path]).stdout).toContain('metallicity 1; roughness 0.5; index of refraction 1.25');
  });

  test('a Phong material is no mirror', async () => {
    const { pod } = await exported(cards([{ name: 'm', shininess: 30 / 128 }]), PBR);
    expect(pod.materials[0]).toMatchObject({ metallicity: 0, roughness: 0.5, textures: { metallicity: -1 } });
  });

  test("glTF's one image is named in both blocks, or else the option is", async () => {
    const file = gltf({ pbr: { metallicRoughnessTexture: { index: 0 } } });
    expect((await converted(file)).warnings).toEqual([expect.stringContaining('bPbrMaterials=1')]);
    expect(await converted(file, PBR)).toMatchObject({
      warnings: [],
      pod: { materials: [{ textures: { metallicity: 0, roughness: 0 } }] },
    });
  });

  test.each([{}, PBR])('Merge carries the maps over from a POD written with %j', async (earlier) => {
    const { path } = await exported(worn('pvr'), earlier);
    const merged = await exported(worn(), { ...PBR, bMerge: true, sMergeSrc: path });
    expect(inspectPod(merged.bytes).materials[0].textures).toEqual({ metallicity: 'm.pvr', roughness: 'r.pvr' });
  });

  test('Merge gives a map that it adds a factor, and says when it switches blending off', async () => {
    const { path } = await exported(worn(), PBR);
    const merged = await exported(cards([{ name: 'm', opacity: 0.5 }]), { bMerge: true, sMergeSrc: path });
    expect(inspectPod(readFileSync(merged.path)).materials[0]).toMatchObject({
      metallicity: 1,
      textures: { metallicity: 'm.png' },
    });
    expect(merged.warning('merge')).toMatch(/^m: it is transparent, but blending was carried over as off/);
  });
});

test('sRGB converts only what is linear, and no alpha', async () => {
  const scene = {
    ...cards(
      [
        { name: 'linear', diffuse: [0.15, 0.001, 1], linear: true },
        { name: 'shown', diffuse: [0.25, 0, 1] },
      ],
      [0, 1],
    ),
    linearColours: true,
    background: [0.15, 0, 0],
  };
  scene.nodes.push(nodeOf('lamp', { light: { type: 'point', colour: [0.15, 1, 0] } }));
  Object.assign(scene.meshes[0], {
    linearColours: true,
    colours: { size: 4, values: new Float32Array(16).fill(0.15) },
  });
  const { pod } = await exported(scene, { bSrgbColours: true, 'sVcOptCol.bExport': true, 'sVcOptCol.eType': 1 });
  const [mesh] = pod.meshes;
  expect([
    ...pod.materials.map(({ diffuse }) => diffuse),
    pod.background,
    pod.lights[0].colour,
    elements(mesh, mesh.colour)[0],
  ]).toEqual(
    [
      [0.42358, 0.01292, 1],
      [0.25, 0, 1],
      [0.42358, 0, 0],
      [0.42358, 1, 0],
      [0.42358, 0.42358, 0.42358, 0.15],
    ].map((colour) => near(colour, 4)),
  );
});
