import { MAP_SLOTS, type Material } from '../../../scene/material.ts';
import { remember } from '../../../utils/remember.ts';
import type { Polygons } from '../../common/geometry/polygon-mesh.ts';
import { addLoss, addTexture } from '../../common/materials/texture-uses.ts';
import { readFaceLayer } from '../meshes/layer-elements.ts';
import { type FbxObject, type Link, sourcesOf } from '../objects.ts';
import type { Reading } from '../reading.ts';
import { plainName, readSurface, slotInputs } from './surface.ts';
import { isTexture, Textures } from './textures.ts';

/** The materials that meshes use, each read once. */
export class Materials {
  readonly list: Material[] = [];
  readonly textures: Textures;
  readonly #reading: Reading;
  /** FBX 6 keeps textures on the mesh, so there one material can have several looks. */
  readonly #looks = new Map<FbxObject, Map<string, number>>();

  constructor(reading: Reading) {
    this.#reading = reading;
    this.textures = new Textures(reading);
  }

  /** The material index of each slot of a model's mesh. */
  of(model: FbxObject, geometry: FbxObject, polygons: Polygons): number[] {
    const materials = sourcesOf(model, 'Material');
    const onMesh = this.#texturesOnMesh(model, geometry, polygons);
    if (materials.length === 0 && onMesh.has(0)) materials.push(model);
    return materials.map((material, slot) => this.#indexOf(material, onMesh.get(slot) ?? []));
  }

  #indexOf(material: FbxObject, onMesh: Link[]): number {
    const looks = remember(this.#looks, material, () => new Map());
    const look = onMesh.map(({ source, property }) => `${property} ${source.name}`).join('\n');
    return remember(looks, look, () => this.list.push(this.#read(material, onMesh)) - 1);
  }

  #read(object: FbxObject, onMesh: Link[]): Material {
    const { name } = object;
    const links = [...onMesh, ...object.links].filter(
      (link) => link.property && isTexture(link.source) && isOn(object, link.property),
    );
    const inputs = new Map(links.map(({ source, property }) => [plainName(property), source]));
    const maps: Material = { name, textures: {} };
    const used = new Set<FbxObject>();
    const inputsOfSlot = slotInputs(object, this.#reading);
    for (const slot of MAP_SLOTS) {
      const texture = inputsOfSlot[slot].map((input) => inputs.get(input)).find(Boolean);
      if (!texture) continue;
      used.add(texture);
      addTexture(maps, slot, this.textures.useOf(texture));
    }
    // 3ds Max links each map of a Physical material a second time, as mapM0 and so on.
    const spare = links.filter(({ source, property }) => !used.has(source) && !/mapM\d+$/.test(property));
    for (const { property } of spare)
      addLoss(maps, { kind: 'feature', detail: `texture on ${property.replace(/.*\|/, '')}` });
    const surface = readSurface(object, maps.textures ?? {}, this.#reading);
    for (const loss of surface.losses ?? []) addLoss(maps, loss);
    return { ...surface, ...maps };
  }

  /** For each material slot, the textures of its first face, from layers such as `LayerElementBumpTextures`. */
  #texturesOnMesh(model: FbxObject, geometry: FbxObject, { faceSizes, faceSlots }: Polygons): Map<number, Link[]> {
    const bySlot = new Map<number, Link[]>();
    const textures = model.links.map(({ source }) => source).filter(isTexture);
    for (const layer of textures.length > 0 ? geometry.record.children : []) {
      const match = /^LayerElement(\w*?)_?Textures?$/.exec(layer.name);
      const ids = match && (readFaceLayer(layer, 'TextureId', faceSizes.length) ?? new Int32Array(faceSizes.length));
      if (!match || !ids) continue;
      const chosen = new Map<number, FbxObject>();
      let mixed = false;
      ids.forEach((id, face) => {
        const slot = faceSlots?.[face] ?? 0;
        if (textures[id] && !chosen.has(slot)) chosen.set(slot, textures[id]);
        mixed ||= textures[id] !== undefined && chosen.get(slot) !== textures[id];
      });
      const text =
        'faces of one material have different textures, so all take the first. Give each texture its own material.';
      if (mixed) this.#reading.document.context.report.warn('approximated', text, model.name);
      for (const [slot, source] of chosen)
        bySlot.set(slot, [{ source, property: match[1] || 'Diffuse' }, ...(bySlot.get(slot) ?? [])]);
    }
    return bySlot;
  }
}

/** 3ds Max and Stingray materials keep textures that are switched off. */
function isOn({ properties }: FbxObject, property: string): boolean {
  const flag = property.includes('|TEX_') ? property.replace('|TEX_', '|use_') : `${property}_on`;
  return properties.number(flag) !== 0;
}
