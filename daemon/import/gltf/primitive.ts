import type { GLTF } from '@gltf-transform/core';
import type { Accessor } from './accessors.ts';

export const Mode = { triangles: 4, fan: 6 } as const;

type Attributes = Map<string, Accessor>;

/** A part of a mesh, with its accessors looked up. */
export interface Primitive {
  mode: number;
  /** Or -1. */
  material: number;
  indices: Accessor | undefined;
  attributes: Attributes;
  targets: Attributes[];
}

export function primitivesOf({ primitives = [] }: GLTF.IMesh, accessors: Accessor[]): Primitive[] {
  return primitives.map(({ mode = Mode.triangles, material = -1, indices, attributes, targets = [] }) => ({
    mode,
    material,
    indices: indices === undefined ? undefined : accessors[indices],
    attributes: attributesOf(attributes, accessors),
    targets: targets.map((target) => attributesOf(target, accessors)),
  }));
}

export function attributesOf(indices: Record<string, number> | undefined, accessors: Accessor[]): Attributes {
  const attributes: Attributes = new Map();
  for (const semantic in indices) attributes.set(semantic, accessors[indices[semantic]]);
  return attributes;
}
