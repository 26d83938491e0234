import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { runMaya } from '../../support/maya.ts';
import { distinctValues, exportScene, near, test } from './support.ts';

const MAKE_IMAGES = `
    os.mkdir("sourceimages")
    for each in session.nodes:
        if each.type == "file" and "gone" not in each.get("fileTextureName"):
            open("sourceimages/" + each.get("fileTextureName").replace("\\\\", "/").split("/")[-1], "w").close()`;

/** Puts the shaders that `scene` lists in `shaders` on one cube. */
async function exportShaders(scene, options = '') {
  const source = `${scene}\n    assign(cube("box").shape.name, *shaders)${MAKE_IMAGES}`;
  const run = await exportScene(source, { options });
  const imagesOf = ({ textures }) =>
    Object.fromEntries(
      Object.entries(textures).flatMap(([slot, at]) => (at < 0 ? [] : [[slot, run.pod.textures[at]]])),
    );
  return { ...run, materials: run.pod.materials.map((material) => ({ ...material, images: imagesOf(material) })) };
}

test('classic and physical shaders give their colours, weighted as Maya weights them', async () => {
  const { materials, warnings } = await exportShaders(`
    shaders = [
        material("lambert", "matt", color=(1, 0.5, 0), diffuse=0.5, ambientColor=(0, 0, 0.25)),
        material("phong", "gloss", specularColor=(1, 1, 0), cosinePower=32),
        material("surfaceShader", "unlit", outColor=(0, 1, 0)),
        material("standardSurface", "standard", base=0.5, baseColor=(1, 0, 1), specular=0.25),
        material("aiStandardSurface", "arnold", baseColor=(0, 0, 1), specularRoughness=0.8),
        material("openPBRSurface", "open", baseWeight=0.25, baseColor=(1, 1, 0)),
    ]`);
  expect(materials).toMatchObject([
    { name: 'matt', diffuse: [0.5, 0.25, 0], ambient: [0, 0, 0.25], specular: [0, 0, 0] },
    { name: 'gloss', diffuse: near([0.4, 0.4, 0.4]), specular: [1, 1, 0], shininess: 0.25 },
    { name: 'unlit', diffuse: [0, 1, 0] },
    { name: 'standard', diffuse: [0.5, 0, 0.5], specular: [0.25, 0.25, 0.25] },
    { name: 'arnold', diffuse: [0, 0, 1] },
    { name: 'open', diffuse: [0.25, 0.25, 0] },
  ]);
  expect(materials[4].shininess).toBeLessThan(materials[3].shininess);
  expect(warnings).toEqual([]);
});

test("images are found on a colour, on its components and behind bump nodes, and replace the attribute's value", async () => {
  const { materials, warnings } = await exportShaders(`
    shaders = blinn, pbr, game = [
        material("blinn", "blinn", color=(0, 0, 0), transparency=(1, 1, 1), diffuse=1),
        material("standardSurface", "pbr"),
        material("StingrayPBS", "game", use_color_map=1),
    ]
    connect(image("C:\\\\art\\\\wood.png"), blinn, "color")
    connect(image("sourceimages/mask.tga"), blinn, "transparencyG")
    connect(image("/maps/height.png"), connect(node("bump2d", "bump"), blinn, "normalCamera"), "bumpValue")
    connect(image("normal.png"), connect(node("aiNormalMap", "normals"), pbr, "normalCamera"), "input")
    connect(image("glow.png"), pbr, "emissionColor")
    connect(image("albedo.png"), game, "TEX_color_map")`);
  expect(materials.map(({ images }) => images)).toEqual([
    { diffuse: 'wood.png', opacity: 'mask.tga', bump: 'height.png' },
    { bump: 'normal.png', emissive: 'glow.png' },
    { diffuse: 'albedo.png' },
  ]);
  expect(materials[0]).toMatchObject({ diffuse: [1, 1, 1], opacity: 1 });
  expect([materials[2].diffuse, warnings]).toEqual([[1, 1, 1], []]);
});

test('what a material loses is said', async () => {
  const { materials, warnings } = await exportShaders(`
    session.end = 5
    names = "checked graded udim mixed thrown mirrored sliding fading holed lost".split()
    shaders = [material("lambert", name) for name in names]
    checked, graded, udim, mixed, thrown, mirrored, sliding, fading, holed, lost = shaders
    connect(node("checker", "checker1"), checked, "color")
    connect(image("raw.png"), connect(node("gammaCorrect", "gamma1"), graded, "color"), "value")
    connect(image("skin.1001.png", uvTilingMode=3), udim, "color")
    blend = connect(node("blendColors", "blend1"), mixed, "color")
    connect(image("mud.png"), blend, "color1"), connect(image("grass.png"), blend, "color2")
    connect(image("slide.png"), connect(node("projection", "projector"), thrown, "color"), "image")
    connect(node("place2dTexture", "mirror1", mirrorU=True, repeatUV=(2, 2)), connect(image("tile.png"), mirrored, "color"), "uvCoord")
    key(connect(node("place2dTexture", "belt"), connect(image("belt.png"), sliding, "color"), "uvCoord"), "offsetU", {1: 0, 5: 1})
    key(fading, "transparencyR", {1: 0, 5: 1})
    connect(image("holes.png"), holed, "transparency", "outColor")
    connect(image("gone.png"), lost, "color")
    shaders += [material("rampShader", "toon"), material("layeredShader", "stack"), material("lambert", "glow", incandescence=(1, 0, 0))]
    connect(node("lambert", "base"), shaders[-2], "inputs[0].color")
    shaders += [material("standardSurface", "glass", transmission=1), material("openPBRSurface", "car", coatWeight=1)]
    for start in range(6, len(shaders), 6):
        assign(cube("more%d" % start).shape.name, *shaders[start : start + 6])`);
  const imageOf = (name) => materials.find((material) => material.name === name).images.diffuse;
  expect(['checked', 'graded', 'udim', 'mixed', 'thrown', 'lost'].map(imageOf)).toEqual([
    undefined,
    ...['raw.png', 'skin.1001.png', 'mud.png', 'slide.png', 'gone.png'],
  ]);
  const said = {
    checked: /procedural.*checker1/,
    graded: /alters.*gamma1/,
    udim: /UDIM/,
    mixed: /blend1/,
    thrown: /projector/,
    mirrored: /mirror1/,
    sliding: /belt/,
    fading: /fading_transparencyR/,
    holed: /inverted/,
    lost: /missing.*gone\.png/,
    toon: /rampShader is exported as plain grey/,
    stack: /base/,
    glow: /emissive/,
    glass: /glass|transmi/,
    car: /clear coat/,
  };
  for (const [name, text] of Object.entries(said))
    expect(warnings.filter((warning) => warning.includes(` ${name}: `)).join(), name).toMatch(text);
});

test("a tint, an alpha factor and the use of an image's alpha are kept", async () => {
  const { materials, warnings } = await exportShaders(`
    shaders = leaf, veil, solid = [material("lambert", "leaf", diffuse=1), material("standardSurface", "veil"), material("lambert", "solid")]
    picture = connect(image("leaf.png", colorGain=(1, 0.5, 0), alphaGain=0.25), leaf, "color")
    connect(picture, leaf, "transparency")
    tint = connect(node("multiplyDivide", "tint", input2=(0, 0.5, 1)), veil, "baseColor")
    lace = connect(image("lace.png"), tint, "input1")
    connect(lace, connect(node("reverse", "flip"), veil, "opacity"), "input", "outTransparency")
    connect(picture, solid, "color")`);
  expect(materials).toMatchObject([
    { diffuse: [1, 0.5, 0], opacity: 0.25, blending: { flags: 1 } },
    { diffuse: [0, 0.5, 1], opacity: 1, blending: { flags: 1 } },
    { opacity: 1, blending: { flags: 0 } },
  ]);
  expect(warnings).toEqual([]);
});

test("channels packed as glTF's are kept; another channel, or a factor on an image's inverse, is named", async () => {
  const { materials, warnings } = await exportShaders(
    `
    shaders = packed, odd, faint = [material("standardSurface", "packed"), material("standardSurface", "odd"), material("lambert", "faint")]
    maps = image("orm.png")
    connect(maps, packed, "specularRoughness", "outColorG"), connect(maps, packed, "metalness", "outColorB")
    connect(maps, odd, "specularRoughness", "outColorB")
    half = connect(node("multiplyDivide", "half", input2=(0.5, 0.5, 0.5)), faint, "transparency", "output")
    connect(connect(image("leaf.png"), faint, "color"), half, "input1", "outTransparency")`,
    'bPbrMaterials=1',
  );
  expect(materials[0].images).toEqual({ metallicity: 'orm.png', roughness: 'orm.png' });
  expect(warnings).toEqual([expect.stringMatching(/odd: .*outColorB/), expect.stringMatching(/faint: .*alters/)]);
});

const TEXTURED = `
    wood = material("lambert", "wood")
    picture = connect(image("wood.png"), wood, "color")`;
const uvsOf = ({ pod }, mesh = 0) => pod.meshes[mesh].uvSets.map((set) => distinctValues(pod.meshes[mesh], set));

test('tiling, offset and rotation are baked into the UVs', async () => {
  const run = await exportShaders(`${TEXTURED}
    connect(node("place2dTexture", "place", repeatUV=(4, 2), offset=(0.25, 0), rotateUV=90), picture, "uvCoord")
    shaders = [wood]`);
  // The corners go to U 0.25 and 4.25, V 0 and 2, and a quarter turn about the middle makes those 1 - V, U.
  expect([uvsOf(run), run.warnings]).toEqual([[['-1 0.25', '-1 4.25', '1 0.25', '1 4.25']], []]);
});

test('each mesh gives the UV set that the colour map is linked to there, or says that it cannot tell', async () => {
  const run = await exportScene(`${TEXTURED}
    for name, linked in (("second", "paint"), ("first", "map1"), ("unknown", None)):
        shape = cube(name, surface={"uv_sets": {name: ([(at, at)], [[0] * 4] * 6) for name, at in (("map1", 0.25), ("paint", 0.75))}}).shape
        assign(shape.name, wood)
        linked and link_uvs(shape, linked, picture)${MAKE_IMAGES}`);
  expect([0, 1, 2].map((mesh) => uvsOf(run, mesh))).toEqual([[['0.75 0.75']], [['0.25 0.25']], [['0.25 0.25']]]);
  expect(run.warnings.filter((warning) => !warning.includes('[left-out]'))).toEqual([
    expect.stringMatching(/unknown: Maya does not say which of its UV sets/),
  ]);
});

test('physical values and maps have blocks of their own on request, and colours follow colour management', async () => {
  const scene = `
    shaders = [material("openPBRSurface", "gold", baseMetalness=0.75, specularRoughness=0.25, baseColor=(0.15, 0, 1))]
    shaders.append(material("standardSurface", "worn"))
    connect(image("metal.png"), shaders[1], "metalness"), connect(image("rough.png"), shaders[1], "specularRoughness")`;
  const { materials } = await exportShaders(scene, 'bPbrMaterials=1\nbSrgbColours=1');
  expect(materials[0]).toMatchObject({ metallicity: 0.75, roughness: 0.25, diffuse: near([0.42358, 0, 1]) });
  expect(materials[1].images).toEqual({ metallicity: 'metal.png', roughness: 'rough.png' });
  const plain = await exportShaders(`${scene}\n    session.manages_colour = False`, 'bSrgbColours=1');
  expect(plain.materials[0].diffuse).toEqual(near([0.15, 0, 1]));
  expect(plain.materials[1].images).toEqual({ reflection: 'metal.png', glossiness: 'rough.png' });
});

test('images are found where Maya finds them, so that they can be copied', async () => {
  const spellings = ['maps/a.png', '$ART/b.png', '/old/project//maps/c.png', 'Q:\\elsewhere\\d.png'];
  const { path, warnings } = await runMaya(
    `
    os.environ["ART"] = os.path.join(folder, "maps")
    for name in ("maps/a", "maps/b", "maps/c", "sourceimages/d"):
        os.makedirs(os.path.dirname(name), exist_ok=True)
        with open(name + ".png", "w") as file:
            file.write(name)
    shaders = [material("lambert", "m%d" % i) for i in range(4)]
    for shader, spelling in zip(shaders, spellings):
        connect(image(spelling), shader, "color")
    assign(cube("box").shape.name, *shaders)
    os.mkdir("game"), os.chdir("game")
    cmds.PVRGeoPOD_Export("game/out.pod", "options.txt")`,
    { files: { 'options.txt': 'eTextures=copy' }, values: { spellings } },
  );
  const copies = [...'abcd'].map((name) => readFileSync(path(`game/${name}.png`), 'utf8'));
  expect([copies, warnings]).toEqual([['maps/a', 'maps/b', 'maps/c', 'sourceimages/d'], []]);
});

test('shading groups that share a shader share a material, and faces with none get none', async () => {
  const { pod } = await exportShaders(`
    paint, again, bare = (material("lambert", name) for name in ("paint", "unused", "gone"))
    connect(paint, again.group, "surfaceShader")
    del bare.group.inputs["surfaceShader"]
    shaders = [None, paint, again, bare]`);
  expect(pod.materials.map(({ name }) => name)).toEqual(['paint']);
  const triangles = (material) =>
    pod.nodes
      .slice(0, pod.meshNodeCount)
      .filter((node) => node.material === material)
      .reduce((sum, node) => sum + pod.meshes[node.index].triangleCount, 0);
  expect([triangles(0), triangles(-1)]).toEqual([6, 6]);
});
