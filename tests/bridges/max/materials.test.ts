import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { decodeData } from '../../../daemon/pod/data/decode-data.ts';
import { TEXTURE_SLOTS } from '../../../daemon/scene/scene.ts';
import { runMax } from '../../support/max.ts';
import { closeTo, paintwork, test } from './support.ts';

async function exported(material, settings = {}) {
  const { pod, warnings } = await runMax(`box("crate", material=${material}); export()`, settings);
  const { materials, textures } = pod();
  const used = Object.entries(materials[0].textures).filter(([, index]) => index >= 0);
  return {
    ...materials[0],
    images: Object.fromEntries(used.map(([slot, index]) => [slot, textures[index]])),
    warnings,
  };
}

test('a Standard material has the values that the original gives it', async () => {
  const grey = closeTo([150 / 255, 150 / 255, 150 / 255]);
  expect(await exported('make("Standardmaterial", "default")')).toMatchObject({
    name: 'default',
    ambient: grey,
    diffuse: grey,
    specular: [0, 0, 0],
    shininess: expect.closeTo(0.1),
    opacity: 1,
  });
  const shiny =
    'make("Standardmaterial", specular=Color(255, 102, 0), specularLevel=50.0, glossiness=80.0, opacity=25.0)';
  expect(await exported(shiny)).toMatchObject({
    specular: closeTo([0.5, 0.2, 0]),
    shininess: expect.closeTo(0.8),
    opacity: 0.25,
  });
});

test("each of a Standard material's maps has its slot", async () => {
  const names = 'diffuse ambient specular specularLevel bump selfIllum glossiness opacity reflection refraction'.split(
    ' ',
  );
  const maps = names.map((name) => `${name}Map=bitmap(r"C:\\maps\\${name}.png")`);
  const { images } = await exported(`make("Standardmaterial", ${maps.join(', ')})`);
  expect(TEXTURE_SLOTS.map((slot) => images[slot])).toEqual(names.map((name) => `${name}.png`));
});

test('a Physical material gives its weighted colours, and the maps that are on', async () => {
  const physical = (
    roughness,
  ) => `make("PhysicalMaterial", base_color=Color(255, 0, 102), base_weight=0.5, ${roughness},
    transparency=0.25, base_color_map=bitmap("colour.png"), emit_color_map=bitmap("off.png"), emit_color_map_on=False,
    transparency_map=bitmap("clear.png"), bump_map=make("Normal_Bump", normal_map=bitmap("n.png")))`;
  const rough = await exported(physical('roughness=0.75'));
  // The map replaces the colour, and the weight still counts.
  expect(rough).toMatchObject({ diffuse: [0.5, 0.5, 0.5], opacity: 0.75, warnings: [] });
  expect(rough.images).toEqual({ diffuse: 'colour.png', opacity: 'clear.png', bump: 'n.png' });
  const glossy = await exported(physical('roughness=0.25, roughness_inv=True'));
  expect(glossy.shininess).toBe(rough.shininess);
  expect((await exported(physical('base_color_map_on=False'))).diffuse).toEqual(closeTo([0.5, 0, 0.2]));
});

test('an OpenPBR material is read where there is one', async () => {
  const material = `make("OpenPBR_Material", base_color=Color(0, 255, 51), specular_weight=0.5, transmission_weight=0.5,
    base_color_map=bitmap("colour.png"), geometry_normal_map=bitmap("n.png"), geometry_opacity_map=bitmap("cut.png"))`;
  expect(await exported(material, { year: 2026 })).toMatchObject({
    diffuse: [1, 1, 1],
    specular: [0.5, 0.5, 0.5],
    opacity: 0.5,
    images: { diffuse: 'colour.png', bump: 'n.png', opacity: 'cut.png' },
    warnings: [],
  });
});

test("another renderer's material gives its colour or its map, with a warning", async () => {
  const warnings = [expect.stringContaining('v: materials of class VRayMtl keep at most their base colour')];
  const red = 'make("VRayMtl", "v", diffuse=Color(255, 0, 0)';
  expect(await exported(`${red})`)).toMatchObject({ diffuse: [1, 0, 0], warnings });
  expect(await exported(`${red}, texmap_diffuse=bitmap("v.png"))`)).toMatchObject({
    diffuse: [1, 1, 1],
    images: { diffuse: 'v.png' },
    warnings,
  });
});

test('the PBR and glTF materials keep their values and maps', async () => {
  const settings = { options: 'bPbrMaterials=1' };
  const maps = 'base_color_map=bitmap("a.png"), norm_map=bitmap("n.png"), opacity_map=bitmap("o.png")';
  const images = { diffuse: 'a.png', bump: 'n.png', opacity: 'o.png' };
  expect(
    await exported(`make("PBRMetalRough", ${maps}, roughness=0.25, metalness_map=bitmap("m.png"))`, settings),
  ).toMatchObject({ images: { ...images, metallicity: 'm.png' }, roughness: 0.25, warnings: [] });
  expect(await exported(`make("PBRSpecGloss", ${maps}, glossiness=0.25)`, settings)).toMatchObject({
    images,
    roughness: 0.75,
    warnings: [],
  });
  expect((await exported('make("PBRMetalRough", roughness=0.25, useGlossiness=1)', settings)).roughness).toBe(0.75);
  const gltf = (mode) => `make("glTFMaterial", baseColor=Color(255, 0, 51), baseColorMap=bitmap("a.png"),
    normalMap=bitmap("n.png"), alphaMap=bitmap("o.png"), alphaMode=${mode})`;
  expect(await exported(gltf(3))).toMatchObject({ diffuse: closeTo([1, 0, 0.2]), images, warnings: [] });
  expect((await exported(gltf(1))).images).toEqual({ diffuse: 'a.png', bump: 'n.png' });
});

test('XRef and DirectX materials give the material within, and a Blend its first with a warning', async () => {
  const { pod, warnings } = await runMax(`
    def textured(name):
        return make("Standardmaterial", name, diffuseMap=bitmap(name + ".png"))
    source = multi("walls", {1: textured("brick"), 2: textured("stone")})
    box("house", material=make("XRef_Material", GetActiveMaterial=lambda: source))
    box("hero", material=make("DirectX_9_Shader", "skin", renderMaterial=textured("soft")))
    box("ground", material=make("Blend", "terrain", map1=textured("grass"), map2=textured("mud")))
    box("water", material=make("DirectX_9_Shader", "effect", renderMaterial=make("Standardmaterial")))
    export()`);
  const { materials, textures } = pod();
  expect(materials.map((each) => [each.name, textures[each.textures.diffuse]])).toEqual([
    ['brick', 'brick.png'],
    ['stone', 'stone.png'],
    ['skin', 'soft.png'],
    ['terrain', 'grass.png'],
    ['effect', undefined],
  ]);
  expect(warnings).toEqual([expect.stringMatching(/^effect: a DirectX/), expect.stringMatching(/^terrain: .*Blend/)]);
});

test("a tint, and a bitmap's alpha as opacity, are kept", async () => {
  const tinted = 'make("RGB_Multiply", color1=Color(255, 0, 51), map2=make("output", map1=bitmap("a.png")))';
  expect(await exported(`make("PhysicalMaterial", base_color_map=${tinted})`)).toMatchObject({
    diffuse: closeTo([1, 0, 0.2]),
    images: { diffuse: 'a.png' },
    warnings: [],
  });
  const leaf = (kind, colour, opacity) =>
    exported(`make("${kind}", ${colour}=bitmap("leaf.png"), ${opacity}=bitmap("leaf.png", monoOutput=1))`);
  const [solid, blended, cut] = [
    await exported('make("Standardmaterial", diffuseMap=bitmap("leaf.png"))'),
    await leaf('Standardmaterial', 'diffuseMap', 'opacityMap'),
    await leaf('PhysicalMaterial', 'base_color_map', 'cutout_map'),
  ];
  expect([solid, blended, cut].map(({ blending }) => blending.flags & 1)).toEqual([0, 1, 1]);
  expect([blended.warnings, cut.warnings]).toEqual([[], [expect.stringMatching(/cut/)]]);
});

const uvsOf = ({ meshes: [mesh] }) => [...decodeData(mesh.uvSets[0], mesh.vertexCount, 2)].sort((a, b) => a - b);

test("the diffuse map's channel is the UV set, with its tiling, offset and turn baked in", async () => {
  const placed = (coords) =>
    runMax(`
    maps = {1: ([(0, 0, 0)], [(0, 0, 0)]), 2: ([(7, 7, 0)], [(0, 0, 0)]), 5: ([(0.5, 0.5, 0), (1, 0.5, 0)], [(0, 1, 1)])}
    base = box("plain", TriMesh([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2)], maps=maps)).mx_baseobject
    app.nodes.clear()
    box("wall", base=base, material=make("Standardmaterial", diffuseMap=bitmap("a.png", coords=dict(mapChannel=5, ${coords}))))
    export()`);
  const tiled = await placed('U_Tiling=4.0, V_Offset=0.25');
  expect(uvsOf(tiled.pod())).toEqual([0.25, 0.25, 0.25, 0.5, 2.5, 2.5]);
  expect(tiled.warnings.filter((warning) => warning.startsWith('wall'))).toEqual([]);
  expect(uvsOf((await placed('W_angle=90.0')).pod())).toEqual([0.5, 0.5, 0.5, 0.5, 1, 1]);
});

test('a tiled map on the first channel passes the probes', async () => {
  const { warnings } = await exported('make("Standardmaterial", diffuseMap=bitmap("a.png", coords={"V_Tiling": 4.0}))');
  expect(warnings).toEqual([]);
});

test('images are sent by the path at which 3ds Max finds them', async () => {
  const { path } = await runMax(
    'box("crate", material=make("Standardmaterial", diffuseMap=bitmap(r"D:\\old\\wood.png"))); export()',
    { options: 'eTextures=copy' },
  );
  expect(readFileSync(path('wood.png'), 'utf8')).toBe('D:\\old\\wood.png');
});

test('each thing that a POD cannot hold gives one warning that names the material', async () => {
  const diffuse = (map) => `"Standardmaterial", diffuseMap=${map}`;
  const placed = (coords) => diffuse(`bitmap("a.png", coords={${coords}})`);
  const cases = {
    procedural: [diffuse('make("Checker")'), /procedural.*Checker/],
    mixed: [diffuse('make("Mix", map1=bitmap("a.png"), map2=bitmap("b.png"))'), /only one is kept \(Mix/],
    corrected: [diffuse('make("Color_Correction", map=bitmap("a.png"))'), /Color_Correction/],
    cropped: [diffuse('bitmap("a.png", apply=True)'), /cropping/],
    faded: [`${diffuse('bitmap("a.png")')}, diffuseMapAmount=50`, /Amount/],
    missing: [diffuse('bitmap("gone.png", is_there=False)'), /gone\.png/],
    tiles: [diffuse('make("OSL_UberBitmap2", filename="skin.<UDIM>.png")'), /UDIM/],
    scaled: [diffuse('make("OSL_UberBitmap2", filename="a.png", scale=2.0)'), /misplaced/],
    film: [diffuse('bitmap("fire.ifl")'), /fire\.ifl/],
    projected: [placed('"mapping": 3'), /project/],
    mirrored: [placed('"U_Mirror": True, "U_Tiling": 3.0'), /clamped/],
    scrolling: [placed('"U_Offset": lambda f: f / 10'), /UV|placement/],
    flipped: [
      '"Standardmaterial", bumpMap=make("Normal_Bump", normal_map=bitmap("n.png"), flipgreen=True)',
      /Normal_Bump/,
    ],
    glowing: ['"PhysicalMaterial", emit_color=Color(255, 0, 0)', /emissive/],
    pulsing: ['"Standardmaterial", opacity=lambda f: 100.0 - f', /animat/],
    glass: ['"PhysicalMaterial", transparency=0.95', /glass/i],
    varnished: ['"PhysicalMaterial", coating=1.0', /clear coat/],
    displaced: ['"PhysicalMaterial", displacement_map=bitmap("d.png")', /Displacement Map/],
    throwing: [
      '"PhysicalMaterial", base_weight=failing("No licence")',
      /PhysicalMaterial \(No licence\), so only its name/,
    ],
    badMap: [diffuse('make("Bitmaptexture", filename=failing())'), /its diffuse map \(Unknown system exception\)/],
  };
  const lines = Object.entries(cases).map(([name, [made]]) => `box("on", material=make(${made}, name="${name}"))`);
  const { pod, warnings } = await runMax(`${lines.join('\n')}\nexport()`);
  expect(pod().meshNodeCount).toBe(lines.length);
  for (const [name, [, pattern]] of Object.entries(cases)) {
    const own = warnings.filter((warning) => new RegExp(`\\b${name}\\b`).test(warning.split(':')[0]));
    expect(
      own.map((warning) => warning.slice(warning.indexOf(':'))),
      name,
    ).toEqual([expect.stringMatching(pattern)]);
  }
});

test('a mesh that lacks the channel of its diffuse map is named', async () => {
  const { warnings } = await exported('make("Standardmaterial", diffuseMap=bitmap("a.png", coords={"mapChannel": 2}))');
  expect(warnings).toEqual([expect.stringContaining('crate: it has no map channel 2')]);
});

test('face ids split a mesh only where they lead to different materials, nested Multi/Subs included', async () => {
  const { pod } = await runMax(`
    red, blue, unused = (make("Standardmaterial", name) for name in ("red", "blue", "unused"))
    box("bare")
    box("plain", material=red)
    inner = multi("inner", {1: unused, 2: blue})
    box("nested", box_mesh(ids=[1, 1, 65536] + [2] * 9), material=multi("outer", {1: red, 2: inner, 3: unused}))
    export()`);
  expect(pod().materials.map((material) => material.name)).toEqual(['red', 'blue']);
  expect(paintwork(pod())).toEqual([
    [undefined, 12],
    ['blue', 9],
    ['red', 12],
    ['red', 3],
  ]);
});

for (const [year, switchOff] of [
  [2021, 'IDisplayGamma.colorCorrectionMode = #none'],
  [2026, 'ColorPipelineMgr.Mode = #Unmanaged'],
]) {
  test(`in ${year}, bSrgbColours converts materials and lights only where colours are managed`, async () => {
    const { pod } = await runMax(
      `
    box("crate", material=make("PhysicalMaterial", base_color=Color(51, 51, 51)))
    create("Omnilight", "lamp", rgb=Color(51, 51, 51))
    export()
    mxs("${switchOff}")
    export('"plain.pod" "options.txt"')`,
      { year, options: 'bSrgbColours=1' },
    );
    const reds = ({ materials, lights }) => [materials[0].diffuse[0], lights[0].colour[0]];
    expect([...reds(pod()), ...reds(pod('plain.pod'))]).toEqual(closeTo([0.48453, 0.48453, 0.2, 0.2]));
  });
}
