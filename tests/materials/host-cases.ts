// The cases of file-cases.ts, as scripts for the stand-ins of Maya and 3ds Max.
import { podOf } from '../bridges/blender/export-all.ts';
import { runMax } from '../support/max.ts';
import { runMaya } from '../support/maya.ts';

const optionsText = (options) =>
  Object.entries(options)
    .map(([key, value]) => `${key}=${Number(value)}\n`)
    .join('');

export async function fromMaya(
  { kind = 'lambert', shader = 'diffuse=1', input = 'color', file = '', placed = '', card = '', last = '' },
  options,
) {
  const { path, warnings } = await runMaya(
    `session.end = 5
open("paint.png", "w").close()
sets = {"map1": ([(0, 0), (1, 0), (0, 1)], [[0, 1, 2]])}
if ${JSON.stringify(last)}.startswith("link_uvs"):
    sets["atlas"] = ([(0.5, 0.5), (1, 0.5), (0.5, 1)], [[0, 1, 2]])
card = mesh("Card", [(0, 0, 0), (1, 0, 0), (0, 1, 0)], [[0, 1, 2]], None, {"uv_sets": sets}, ${card})
paint = material("${kind}", "Paint", ${shader})
assign(card.shape.name, paint)
picture = connect(image("paint.png", ${file}), paint, "${input}")
place = connect(node("place2dTexture", "place", ${placed}), picture, "uvCoord")
${last}
cmds.PVRGeoPOD_Export("out.pod", "options.txt")`,
    { files: { 'options.txt': optionsText({ bVerify: true, ...options }) } },
  );
  return { pod: podOf({ path: path('out.pod') }), warnings };
}

export const MAYA = {
  plain: {},
  tint: { file: 'colorGain=(1, 0, 0)' },
  opacity: { shader: 'transparency=(0.75, 0.75, 0.75)' },
  texture_alpha: { last: 'connect(picture, paint, "transparency")' },
  uv_set: { last: 'link_uvs(card.shape, "atlas", picture)' },
  tiling: { placed: 'repeatUV=(2, 4), offset=(0.25, 0)' },
  rotation: { placed: 'rotateUV=90' },
  pbr: { kind: 'standardSurface', shader: 'metalness=0.75', input: 'specularRoughness' },
  emissive: { shader: 'incandescence=(0, 1, 0)' },
  glass: { kind: 'standardSurface', shader: 'transmission=1', input: 'baseColor' },
  procedural: { last: 'connect(node("checker", "checker1"), paint, "color")' },
  altered: { last: 'connect(picture, connect(node("gammaCorrect", "gamma1"), paint, "color"), "value")' },
  projected: { last: 'connect(picture, connect(node("projection", "projector"), paint, "color"), "image")' },
  clamped: { placed: 'repeatUV=(2, 2), mirrorU=True' },
  udim: { file: 'uvTilingMode=3' },
  animated_uvs: { last: 'key(place, "offsetU", {1: 0, 5: 1})' },
  missing_image: { last: 'os.remove("paint.png")' },
  hidden: { card: 'visibility=False' },
};

export async function fromMax(
  { kind = 'Standardmaterial', map = 'bitmap("paint.png")', input = 'diffuseMap', more = '', card = '' },
  options,
) {
  const { pod, warnings } = await runMax(
    `maps = {1: ([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2)]), 2: ([(0.5, 0.5, 0), (1, 0.5, 0), (0.5, 1, 0)], [(0, 1, 2)])}
paint = make("${kind}", "Paint", ${input}=${map}, ${more})
card = editable("Card", TriMesh([(0, 0, 0), (1, 0, 0), (0, 1, 0)], [(0, 1, 2)], maps=maps), material=paint)
${card}
export()`,
    { options: optionsText(options) },
  );
  return { pod: pod(), warnings };
}
const placed = (coords) => ({ map: `bitmap("paint.png", coords=dict(${coords}))` });
const MASK = 'bitmap("paint.png", monoOutput=1)';

export const MAX = {
  plain: {},
  tint: { map: 'make("RGB_Multiply", color1=Color(255, 0, 0), map2=bitmap("paint.png"))' },
  opacity: { more: 'opacity=25.0' },
  texture_alpha: { more: `opacityMap=${MASK}` },
  cut_out: { kind: 'PhysicalMaterial', input: 'base_color_map', more: `cutout_map=${MASK}` },
  uv_set: placed('mapChannel=2'),
  tiling: placed('U_Tiling=2.0, V_Tiling=4.0, U_Offset=-0.375, V_Offset=-0.375'),
  rotation: placed('W_angle=90.0'),
  pbr: { kind: 'PhysicalMaterial', input: 'roughness_map', more: 'metalness=0.75' },
  emissive: { kind: 'PhysicalMaterial', input: 'base_color_map', more: 'emit_color=Color(0, 255, 0)' },
  glass: { kind: 'PhysicalMaterial', input: 'base_color_map', more: 'transparency=0.95' },
  double_sided: { more: 'twoSided=True' },
  procedural: { map: 'make("Checker")' },
  altered: { map: 'make("Color_Correction", map=bitmap("paint.png"))' },
  projected: placed('mapping=3'),
  clamped: placed('U_Mirror=True, U_Tiling=3.0'),
  udim: { map: 'make("OSL_UberBitmap2", filename="paint.<UDIM>.png")' },
  animated_uvs: placed('U_Offset=lambda f: f / 10'),
  missing_image: { map: 'bitmap("gone.png", is_there=False)' },
  hidden: { card: 'card.is_node_hidden = True' },
};
