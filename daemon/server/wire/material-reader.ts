import {
  ALPHA_USES,
  LOSS_KINDS,
  type Loss,
  MAP_SLOTS,
  type MapSlot,
  type Material,
  type Placement,
  type UvTransform,
} from '../../scene/material.ts';
import type { UserValue } from '../../scene/scene.ts';
import { count, flag, listOf, number, oneOf, optional, type Reader, record, refuse, text, triple } from './fields.ts';

function bySlot<Value>(read: Reader<Value>): Reader<Partial<Record<MapSlot, Value>> | undefined> {
  return optional(record(Object.fromEntries(MAP_SLOTS.map((slot) => [slot, optional(read)]))));
}

const uvTransform: Reader<UvTransform> = (value) => {
  const numbers = listOf(number)(value);
  return numbers.length === 6 ? (numbers as UvTransform) : refuse('six numbers');
};

const placement = record<Placement>({
  uvSet: optional((value) => (typeof value === 'string' ? value : count(value))),
  transform: optional(uvTransform),
});

const sentLoss = record<{ kind: string; slot?: string; detail?: string }>({
  kind: text,
  slot: optional(text),
  detail: optional(text),
});

/** A newer bridge may know kinds and slots that this daemon does not. */
function loss(value: unknown): Loss {
  const sent = sentLoss(value);
  const kind = LOSS_KINDS.find((known) => known === sent.kind);
  const slot = MAP_SLOTS.find((known) => known === sent.slot);
  return { kind: kind ?? 'feature', slot, detail: kind ? sent.detail : (sent.detail ?? sent.kind) };
}

export function materialReader(userValue: Reader<UserValue>): Reader<Material> {
  return record<Omit<Material, 'fromPod'>>({
    name: text,
    ambient: optional(triple),
    diffuse: optional(triple),
    specular: optional(triple),
    specularTint: optional(triple),
    emissive: optional(triple),
    linear: optional(flag),
    opacity: optional(number),
    alpha: optional(oneOf(ALPHA_USES)),
    doubleSided: optional(flag),
    shininess: optional(number),
    roughness: optional(number),
    metallicity: optional(number),
    ior: optional(number),
    textures: bySlot(text),
    placements: bySlot(placement),
    packedMaps: optional(flag),
    losses: optional(listOf(loss)),
    userData: optional(userValue),
  });
}
