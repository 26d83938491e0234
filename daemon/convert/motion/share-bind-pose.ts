import { invert, type Matrix, matrixAt, multiply } from '../../maths/matrix.ts';
import type { SceneNode, Skin } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';

const TOLERANCE = 1e-4;

/** False when meshes that share bones were bound in different poses, so that no one frame is the bind pose of all. */
export function shareBindPose(nodes: (SceneNode | undefined)[]): boolean {
  const firstUses = new Map<number, { skin: Skin; place: number }>();
  return nodes.every((node) => {
    const skin = node?.skin;
    // In one pose, the same matrix leads from this mesh to another through every bone that they share.
    const offsets = new Map<Skin, Matrix>();
    return (skin?.bones ?? []).every((bone, place) => {
      const first = remember(firstUses, bone, () => ({ skin: skin as Skin, place }));
      const bind = skin && first.skin !== skin && invert(matrixAt(first.skin.inverseBinds, first.place));
      if (!bind) return true;
      const offset = multiply(bind, matrixAt(skin.inverseBinds, place));
      const usual = remember(offsets, first.skin, () => offset);
      return offset.every((value, at) => Math.abs(value - usual[at]) <= TOLERANCE * Math.max(1, Math.abs(value)));
    });
  });
}
