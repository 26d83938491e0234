import { Group, Matrix4, Vector3 } from 'three';
import type { Matrix } from '../../maths/matrix.ts';
import type { Inspection } from '../../pod/inspect-pod.ts';
import type { PodModel } from '../../pod/model.ts';
import { worldMatrices } from '../../pod/pose.ts';
import type { DecodedPod } from './decode-pod.ts';
import { DrawnMesh, geometryOf } from './drawn-mesh.ts';
import type { Materials } from './materials.ts';

/** A larger scene is framed by a sample of its vertices. */
const OUTLINE_POINTS = 30_000;

/** A POD's meshes and nodes at one frame, in the view's right-handed space. */
export class PosedPod {
  readonly root = new Group();
  readonly model: PodModel;
  readonly inspection: Inspection;
  readonly meshes: DrawnMesh[];
  readonly #bindWorlds: Matrix[];
  #worlds: Matrix[];
  frame = 0;

  constructor({ model, meshes, inspection }: DecodedPod) {
    this.model = model;
    this.inspection = inspection;
    this.#bindWorlds = this.#worlds = worldMatrices(model, 0);
    // A mirror turns DirectX's left-handed axes, and its winding, back into the view's.
    this.root.scale.z = inspection.directX ? -1 : 1;
    const geometries = meshes.map(geometryOf);
    this.meshes = model.nodes
      .slice(0, model.meshNodeCount)
      .map(({ index }, node) => new DrawnMesh(node, meshes[index], geometries[index]));
    for (const mesh of this.meshes) this.root.add(mesh.surface);
  }

  pose(frame: number): void {
    this.frame = Math.max(0, Math.min(frame, this.model.frameCount - 1));
    this.#worlds = worldMatrices(this.model, this.frame);
    for (const mesh of this.meshes) mesh.pose(this.#worlds, this.#bindWorlds);
    this.root.updateMatrixWorld(true);
  }

  dress(materials: Materials, wireframe: boolean, selected: number | undefined): void {
    const highlighted = new Set(selected === undefined ? [] : this.#meshesUnder(selected));
    for (const mesh of this.meshes) {
      mesh.surface.material = materials.surface(mesh.data, this.model.nodes[mesh.node].material);
      mesh.setOverlays([
        ...(highlighted.has(mesh) ? [materials.highlight()] : []),
        ...(wireframe ? [materials.wires()] : []),
      ]);
    }
    this.root.updateMatrixWorld(true);
  }

  positionOf(node: number): Vector3 {
    return new Vector3().fromArray(this.#worlds[node], 12).applyMatrix4(this.root.matrixWorld);
  }

  /** A node as a three.js camera would stand: unscaled, and looking along -Z at its target or down the POD's -Y. */
  aim(node: number): Matrix4 {
    const { kind, index } = this.inspection.nodes[node];
    const target = (kind === 'camera' || kind === 'light' ? this.model[`${kind}s`][index]?.target : -1) ?? -1;
    const world = new Matrix4().fromArray(this.#worlds[node]).premultiply(this.root.matrixWorld);
    const eye = this.positionOf(node);
    const up = new Vector3(0, 0, this.inspection.directX ? 1 : -1).transformDirection(world);
    const seen = target >= 0 ? this.positionOf(target) : new Vector3(0, -1, 0).transformDirection(world).add(eye);
    return new Matrix4().lookAt(eye, seen, up).setPosition(eye);
  }

  /** Points that outline the meshes at or under a node, or else mark its place. With no node, the whole scene. */
  outline(node?: number): Vector3[] {
    const meshes = node === undefined ? this.meshes : this.#meshesUnder(node);
    const share = Math.max(OUTLINE_POINTS / meshes.length, 8);
    const points = meshes.flatMap((mesh) => mesh.points(Math.ceil(mesh.vertexCount / share) || 1));
    const nodes = node === undefined ? [...this.model.nodes.keys()] : [node];
    const outline = points.length > 0 ? points : nodes.map((index) => this.positionOf(index));
    return outline.filter((point) => Number.isFinite(point.lengthSq()));
  }

  dispose(): void {
    this.root.removeFromParent();
    for (const mesh of this.meshes) mesh.dispose();
  }

  #meshesUnder(ancestor: number): DrawnMesh[] {
    return this.meshes.filter((mesh) => {
      let node = mesh.node;
      while (node >= 0 && node !== ancestor) node = this.model.nodes[node].parent;
      return node === ancestor;
    });
  }
}
