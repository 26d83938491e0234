import {
  Bone,
  Box3,
  BufferAttribute,
  BufferGeometry,
  DetachedBindMode,
  type Material,
  Matrix4,
  Mesh,
  Skeleton,
  SkinnedMesh,
  Sphere,
  Vector3,
} from 'three';
import type { Matrix } from '../../maths/matrix.ts';
import { skinMatrix } from '../../pod/pose.ts';
import type { DecodedMesh } from './decode-pod.ts';

export function geometryOf(mesh: DecodedMesh): BufferGeometry {
  const geometry = new BufferGeometry().setIndex(new BufferAttribute(mesh.triangles, 1));
  const attributes: [string, Float32Array | undefined, number][] = [
    ['position', mesh.positions, 3],
    ['normal', mesh.normals, 3],
    ['color', mesh.colours, 4],
    ['uv', mesh.uvs, 2],
    ['skinIndex', mesh.skin?.joints, 4],
    ['skinWeight', mesh.skin?.weights, 4],
  ];
  for (const [name, values, size] of attributes) {
    if (values) geometry.setAttribute(name, new BufferAttribute(values, size));
  }
  for (const [index, { start, end }] of (mesh.skin?.batches ?? []).entries()) {
    geometry.addGroup(start * 3, (end - start) * 3, index);
  }
  geometry.boundingBox = new Box3().setFromArray(mesh.bounds[0] <= mesh.bounds[3] ? mesh.bounds : []);
  geometry.boundingSphere = geometry.boundingBox.getBoundingSphere(new Sphere());
  return geometry;
}

/** One mesh node in the view: its surface, and any overlays that follow it. */
export class DrawnMesh {
  readonly node: number;
  readonly data: DecodedMesh;
  readonly vertexCount: number;
  readonly surface: Mesh;
  readonly #skeleton: Skeleton | undefined;

  constructor(node: number, data: DecodedMesh, geometry: BufferGeometry) {
    this.node = node;
    this.data = data;
    this.vertexCount = data.positions.length / 3;
    // Each bone's matrix will be the POD's whole skin matrix, so three's own inverses stay the identity.
    this.#skeleton = data.skin && new Skeleton(data.skin.bones.map(() => new Bone()));
    this.surface = this.#newMesh(geometry);
  }

  /** Draws the mesh again with each of these materials, in place of the overlays that it had. */
  setOverlays(materials: Material[]): void {
    this.surface.clear();
    for (const material of materials) {
      const overlay = this.#newMesh(this.surface.geometry);
      overlay.material = material;
      this.surface.add(overlay);
    }
  }

  pose(worlds: Matrix[], bindWorlds: Matrix[]): void {
    if (!this.data.skin) this.surface.matrix.fromArray(worlds[this.node]);
    this.data.skin?.bones.forEach((bone, place) => {
      this.#skeleton?.bones[place].matrixWorld.fromArray(skinMatrix(worlds, bindWorlds, bone, this.node));
    });
  }

  /** Every `step`th vertex, as posed, in the view's space. */
  points(step: number): Vector3[] {
    const { surface } = this;
    return Array.from({ length: Math.ceil(this.vertexCount / step) }, (_, i) =>
      surface.getVertexPosition(i * step, new Vector3()).applyMatrix4(surface.matrixWorld),
    );
  }

  dispose(): void {
    this.#skeleton?.dispose();
    this.surface.geometry.dispose();
  }

  #newMesh(geometry: BufferGeometry): Mesh {
    const mesh = this.#skeleton ? skinnedMesh(geometry, this.#skeleton) : new Mesh(geometry);
    mesh.matrixAutoUpdate = false;
    return mesh;
  }
}

function skinnedMesh(geometry: BufferGeometry, skeleton: Skeleton): SkinnedMesh {
  const mesh = new SkinnedMesh(geometry);
  mesh.bindMode = DetachedBindMode;
  mesh.bind(skeleton, new Matrix4());
  // A skin may go anywhere, and three would pose every vertex to find out where.
  mesh.boundingSphere = new Sphere(new Vector3(), Infinity);
  mesh.frustumCulled = false;
  return mesh;
}
