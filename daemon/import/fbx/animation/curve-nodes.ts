import { remember } from '../../../utils/remember.ts';
import type { FbxObject } from '../objects.ts';

/** Finds the `AnimationCurveNode` by which a layer animates a property. A model has links from every take. */
export class CurveNodes {
  readonly #layersOfNode = new Map<FbxObject, FbxObject[]>();
  /** By target, then property, then layer. */
  readonly #nodes = new Map<FbxObject, Map<string, Map<FbxObject, FbxObject>>>();

  constructor(layers: FbxObject[]) {
    for (const layer of layers) {
      for (const { source } of layer.links) remember(this.#layersOfNode, source, () => []).push(layer);
    }
  }

  find(layer: FbxObject, target: FbxObject, property: string): FbxObject | undefined {
    const byProperty = remember(this.#nodes, target, () => this.#sortLinks(target));
    return byProperty.get(property)?.get(layer);
  }

  /** Of two nodes for one property on one layer, the first counts. */
  #sortLinks(target: FbxObject): Map<string, Map<FbxObject, FbxObject>> {
    const byProperty = new Map<string, Map<FbxObject, FbxObject>>();
    for (const { source, property } of target.links.toReversed()) {
      const byLayer = remember(byProperty, property, () => new Map());
      for (const layer of this.#layersOfNode.get(source) ?? []) byLayer.set(layer, source);
    }
    return byProperty;
  }
}
