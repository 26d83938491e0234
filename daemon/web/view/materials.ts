import {
  Color,
  DoubleSide,
  FrontSide,
  type Material,
  MeshBasicMaterial,
  MeshPhongMaterial,
  type MeshPhongMaterialParameters,
  MeshStandardMaterial,
  type MeshStandardMaterialParameters,
} from 'three';
import type { PodMaterial, PodModel } from '../../pod/model.ts';
import type { MapSlot } from '../../scene/material.ts';
import { blendingOf } from './blending.ts';
import type { DecodedMesh } from './decode-pod.ts';
import { type Display, SELECTION_COLOUR } from './display.ts';
import type { Picture, Pictures } from './pictures.ts';
import { sky } from './sky.ts';

type Look = MeshPhongMaterialParameters | MeshStandardMaterialParameters;

const CLAY = { color: 0xb9bcc4, specular: 0x111111 };
const GOLDEN_TURN = 0.381966;

/** The materials for one way of showing a POD, each made once. */
export class Materials {
  readonly #model: PodModel;
  readonly #display: Display;
  readonly #pictures: Pictures;
  readonly #made = new Map<string, Material>();

  constructor(model: PodModel, display: Display, pictures: Pictures) {
    this.#model = model;
    this.#display = display;
    this.#pictures = pictures;
  }

  surface(mesh: DecodedMesh, materialIndex: number): Material | Material[] {
    if (this.#display.batches) {
      const batchMaterial = (_: unknown, batch: number) =>
        this.#lit(`batch ${batch}`, mesh, { ...CLAY, color: new Color().setHSL(0.58 + batch * GOLDEN_TURN, 0.7, 0.6) });
      return mesh.skin?.batches.map(batchMaterial) ?? this.#lit('clay', mesh, CLAY);
    }
    const material: PodMaterial | undefined = this.#model.materials[materialIndex];
    const look = material ? this.#lookOf(material, mesh) : mesh.colours ? { ...CLAY, color: 0xffffff } : CLAY;
    const key = `${materialIndex} ${Boolean(mesh.uvs)} ${Boolean(mesh.colours)}`;
    return this.#lit(key, mesh, { ...look, vertexColors: Boolean(mesh.colours) });
  }

  wires(): Material {
    const look = { color: 0x10141c, wireframe: true, transparent: true, opacity: 0.55, depthWrite: false };
    return this.#once('wires', () => new MeshBasicMaterial(look));
  }

  highlight(): Material {
    const look = { color: SELECTION_COLOUR, transparent: true, opacity: 0.4, depthWrite: false, side: DoubleSide };
    return this.#once('highlight', () => new MeshBasicMaterial(look));
  }

  dispose(): void {
    for (const material of this.#made.values()) material.dispose();
  }

  #lookOf(material: PodMaterial, mesh: DecodedMesh): Look {
    const picture = (slot: MapSlot): Picture | undefined =>
      this.#display.textures && mesh.uvs
        ? this.#pictures.get(this.#model.textures[material.textures[slot] ?? -1])
        : undefined;
    const [diffuse, bump, emissive, opacity] = (['diffuse', 'bump', 'emissive', 'opacity'] as const).map(picture);
    const common = {
      // An engine multiplies the texture by the colour, even a black one.
      color: new Color(...material.diffuse),
      map: diffuse?.texture ?? null,
      alphaMap: (opacity !== diffuse && opacity?.texture) || null,
      ...blendingOf(material),
      ...(emissive && { emissive: 0xffffff, emissiveMap: emissive.texture, emissiveIntensity: material.emission ?? 1 }),
      ...(bump && (bump.isNormalMap ? { normalMap: bump.texture } : { bumpMap: bump.texture })),
    };
    if (material.metallicity === undefined && material.roughness === undefined) {
      return {
        ...common,
        specular: new Color(...material.specular).multiplyScalar(0.15),
        shininess: Math.max(material.shininess * 128, 4),
        specularMap: picture('specularColour')?.texture ?? null,
      };
    }
    return {
      ...common,
      metalness: material.metallicity ?? 0,
      roughness: material.roughness ?? 0,
      metalnessMap: picture('metallicity')?.texture ?? null,
      roughnessMap: picture('roughness')?.texture ?? null,
      envMap: sky(),
      // The lights already have an ambient part, which is all that other materials need.
      envMapIntensity: 0.2 + 0.8 * (material.metallicity ?? 0),
    };
  }

  #lit(key: string, mesh: DecodedMesh, look: Look): Material {
    const shared = {
      flatShading: !mesh.normals,
      side: this.#display.cullBackFaces ? FrontSide : DoubleSide,
      // Keeps the surface just behind its overlays.
      polygonOffset: true,
      polygonOffsetFactor: 1,
      polygonOffsetUnits: 1,
    };
    return this.#once(`${key} ${shared.flatShading}`, () =>
      'metalness' in look
        ? new MeshStandardMaterial({ ...look, ...shared })
        : new MeshPhongMaterial({ ...look, ...shared }),
    );
  }

  #once(key: string, make: () => Material): Material {
    const material = this.#made.get(key) ?? make();
    this.#made.set(key, material);
    return material;
  }
}
