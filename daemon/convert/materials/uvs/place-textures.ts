import { type Options, UV_SETS } from '../../../options/options.ts';
import { GeopodError } from '../../../report/errors.ts';
import { checkLimit } from '../../../report/limits.ts';
import type { Report } from '../../../report/report.ts';
import { allFinite } from '../../../scene/check-mesh.ts';
import type { Loss } from '../../../scene/material.ts';
import { type Material, type Mesh, type Scene, type SceneNode, triangleCount } from '../../../scene/scene.ts';
import { remember } from '../../../utils/remember.ts';
import { isFor } from '../../engines/engine.ts';
import { attributeFormat, vertexFormat } from '../../meshes/encoding/vertex-format.ts';
import { usedSlots } from '../../meshes/split-by-material.ts';
import { MaterialWarnings } from '../material-warnings.ts';
import { bakeUvs, leavesImage } from './bake-uvs.ts';
import { noteMisplaced, planUvs, type TextureUse, type UvSource, usesOf } from './plan-uvs.ts';

/**
 * POD's textures have no UV set or transform of their own, so the UVs are made to suit them. A mesh whose instances
 * need different UVs is copied. Vertices keep their numbers. A `wrap` loss stays only where it would show.
 */
export function placeTextures(scene: Scene, options: Options, report: Report): Scene {
  if (!options.bExportGeometry || !scene.materials.some(({ textures = {} }) => Object.keys(textures).length > 0)) {
    return scene;
  }
  const placer = new Placer(scene, options);
  const nodes = scene.nodes.map((node) => placer.place(node));
  if (options.bExportMaterials) placer.warnings.tell(report);
  const shows = (loss: Loss): boolean => loss.kind !== 'wrap' || placer.wrapsThatShow.has(loss);
  const materials = scene.materials.map((material) => ({ ...material, losses: material.losses?.filter(shows) }));
  // The host's own UVs are no longer those that are written.
  const probes = scene.probes?.map((probe) =>
    nodes[probe.node] === scene.nodes[probe.node] ? probe : { ...probe, uvs: undefined },
  );
  return { ...scene, nodes, meshes: placer.meshes, materials, probes };
}

class Placer {
  readonly meshes: Mesh[];
  readonly warnings = new MaterialWarnings();
  readonly wrapsThatShow = new Set<Loss>();
  readonly #scene: Scene;
  readonly #options: Options;
  /** The UV sets that are written, and those together with the one that tangents are made from. */
  readonly #written: number[];
  readonly #needed: number[];
  readonly #slots = new Map<Mesh, number[]>();
  readonly #byMaterials = new Map<string, number>();
  readonly #byPlans = new Map<string, number>();
  readonly #lastPlans = new Map<Material | undefined, { mesh: Mesh; plan: UvSource[] }>();
  #copiedTriangles = 0;

  constructor(scene: Scene, options: Options) {
    const format = vertexFormat(options);
    this.meshes = [...scene.meshes];
    this.#scene = scene;
    this.#options = options;
    this.#written = UV_SETS.filter((set) => attributeFormat(format, `uv${set}`));
    this.#needed = format.neededUvSets;
  }

  place(node: SceneNode): SceneNode {
    const { mesh: index, materials } = node;
    if (index === undefined || !materials || (node.hidden && this.#options.bExportVisible)) return node;
    const mesh = remember(this.#byMaterials, `${index} ${materials}`, () => this.#meshFor(index, materials, node.name));
    return mesh === index ? node : { ...node, mesh };
  }

  #meshFor(index: number, materials: number[], node: string): number {
    const mesh = this.#scene.meshes[index];
    if (triangleCount(mesh) === 0) return index;
    const slots = remember(this.#slots, mesh, () => usedSlots(mesh));
    const planned = slots.map((slot) => this.#planOnce(mesh, slot, this.#scene.materials[materials[slot]]));
    const changes = (set: number) => (plan: UvSource[]) => plan[set] && (plan[set].set !== set || plan[set].transform);
    const sets = this.#needed.filter((set) => planned.some(changes(set)));
    if (sets.length === 0) return index;
    const plans = new Map(slots.map((slot, at) => [slot, planned[at]]));
    return remember(this.#byPlans, `${index} ${JSON.stringify([...plans])}`, () => {
      this.#copiedTriangles += triangleCount(mesh);
      checkLimit('triangles', this.#copiedTriangles, 'The number of triangles, with a copy for each tiling,');
      const baked = bakeUvs(mesh, plans, sets);
      if (sets.every((set) => allFinite(baked.uvSets[set].values))) return this.meshes.push(baked) - 1;
      throw new GeopodError('out-of-range', `${node}: the tiling of a texture takes its UVs past what a float holds.`);
    });
  }

  /** A level uses each material on many meshes. A plan depends on no more of a mesh than its sets, unless a wrap may show. */
  #planOnce(mesh: Mesh, slot: number, material: Material | undefined): UvSource[] {
    const last = this.#lastPlans.get(material);
    if (last && !material?.losses?.some(({ kind }) => kind === 'wrap') && haveLikeSets(last.mesh, mesh))
      return last.plan;
    const plan = this.#plan(mesh, slot, material);
    this.#lastPlans.set(material, { mesh, plan });
    return plan;
  }

  #plan(mesh: Mesh, slot: number, material: Material | undefined): UvSource[] {
    const setCount = this.#scene.leftOut?.includes('uvSets') ? Number.POSITIVE_INFINITY : mesh.uvSets.length;
    const uses = material ? usesOf(material, mesh, setCount) : [];
    const plan = planUvs(uses, mesh, this.#written);
    // Whoever writes no set 0 has chosen the UVs already.
    if (material && this.#written.includes(0) && mesh.uvSets.length > 0) {
      noteMisplaced(material.name, uses, plan, this.#written, this.warnings, isFor(this.#options, 'webgl'));
    }
    for (const loss of material?.losses ?? []) this.#checkWrap(loss, uses, mesh, slot);
    return plan;
  }

  #checkWrap(loss: Loss, uses: TextureUse[], mesh: Mesh, slot: number): void {
    if (loss.kind !== 'wrap' || this.wrapsThatShow.has(loss)) return;
    const use = uses.find((each) => each.slot === loss.slot) ?? uses[0];
    if (use && leavesImage(mesh, slot, use)) this.wrapsThatShow.add(loss);
  }
}

function haveLikeSets({ uvSets, uvNames = [] }: Mesh, other: Mesh): boolean {
  const { uvNames: others = [] } = other;
  if (uvSets.length !== other.uvSets.length || uvNames.length !== others.length) return false;
  return uvNames.every(({ name, set }, at) => name === others[at].name && set === others[at].set);
}
