import type { CornerData, Material, Rgb, Scene } from '../../scene/scene.ts';

/** The transfer function of IEC 61966-2-1. */
function encode(value: number): number {
  if (value === 1) return 1;
  return value <= 0.0031308 ? value * 12.92 : 1.055 * value ** (1 / 2.4) - 0.055;
}

const encodeRgb = ([red, green, blue]: Rgb): Rgb => [encode(red), encode(green), encode(blue)];

/** The scene with each colour that it calls linear turned to sRGB. Alpha stays as it is. */
export function withSrgbColours(scene: Scene): Scene {
  const converted: Scene = {
    ...scene,
    materials: scene.materials.map((material) => (material.linear ? encodeMaterial(material) : material)),
    meshes: scene.meshes.map((mesh) =>
      mesh.linearColours && mesh.colours ? { ...mesh, colours: encodeColours(mesh.colours) } : mesh,
    ),
  };
  if (!scene.linearColours) return converted;
  return {
    ...converted,
    background: scene.background && encodeRgb(scene.background),
    ambient: scene.ambient && encodeRgb(scene.ambient),
    nodes: scene.nodes.map((node) =>
      node.light ? { ...node, light: { ...node.light, colour: encodeRgb(node.light.colour) } } : node,
    ),
  };
}

function encodeMaterial(material: Material): Material {
  const encoded = { ...material };
  for (const name of ['ambient', 'diffuse', 'specular', 'specularTint'] as const) {
    encoded[name] &&= encodeRgb(encoded[name]);
  }
  return encoded;
}

function encodeColours(colours: CornerData): CornerData {
  return { ...colours, values: colours.values.map((value, at) => (at % colours.size < 3 ? encode(value) : value)) };
}
