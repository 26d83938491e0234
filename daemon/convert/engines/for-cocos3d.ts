import type { Options } from '../../options/options.ts';
import type { Report } from '../../report/report.ts';
import type { Material, Scene, SceneNode } from '../../scene/scene.ts';
import { fileName } from '../../utils/file-name.ts';
import { USUAL_CONE } from '../nodes/convert-cameras-and-lights.ts';
import { isFromPod, withHorizontalFov } from './horizontal-fov.ts';

/** cocos3d takes a field of view as horizontal, and a spot light's angle as half its cone. */
export function withCocos3dAngles(scene: Scene, report: Report): Scene {
  if (isFromPod(scene)) return scene;
  const convert = (node: SceneNode): SceneNode =>
    node.light?.type === 'spot'
      ? { ...node, light: { ...node.light, coneAngle: (node.light.coneAngle ?? USUAL_CONE) / 2 } }
      : withHorizontalFov(node, report);
  return { ...scene, nodes: scene.nodes.map(convert) };
}

/** cocos3d draws every map in the ten old slots as a layer of colour, but for a normal map beside a colour map. */
export function withCocos3dMaps(scene: Scene, options: Options, report: Report): Scene {
  const used = new Set(scene.nodes.flatMap((node) => node.materials ?? []));
  const keepDrawable = (material: Material): Material => {
    const maps = Object.entries(material.textures ?? {}).filter(([, path]) => path);
    const colourMap = material.textures?.diffuse;
    const stays = (slot: string): boolean =>
      slot === 'diffuse' ||
      (slot === 'bump' && Boolean(colourMap)) ||
      (options.bPbrMaterials && (slot === 'metallicity' || slot === 'roughness'));
    const lost = maps.filter(([slot, path]) => !stays(slot) && path !== colourMap);
    if (lost.length > 0) {
      const list = lost.map(([slot, path]) => `${slot} ${fileName(path)}`).join(', ');
      report.warn(
        'engine',
        `cocos3d draws only a colour map and a normal map beside it, so these were left out: ${list}. Bake them into the colour map, or disconnect them.`,
        material.name,
      );
    }
    return {
      ...material,
      textures: Object.fromEntries(maps.filter(([slot]) => stays(slot))),
      // An opacity map that is the colour map is that map's own alpha, which still has to be blended.
      alpha: material.alpha ?? (colourMap && material.textures?.opacity === colourMap ? 'blend' : undefined),
    };
  };
  return { ...scene, materials: scene.materials.map((each, index) => (used.has(index) ? keepDrawable(each) : each)) };
}
