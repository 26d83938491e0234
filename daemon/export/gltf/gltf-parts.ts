import type { Accessor, Document, GLTF, TypedArray } from '@gltf-transform/core';

export function accessorOf(document: Document, type: GLTF.AccessorType, values: ArrayBufferView): Accessor {
  return document
    .createAccessor()
    .setType(type)
    .setArray(values as TypedArray);
}

/** What glTF has no place for goes where its readers keep a program's own data. */
export function extrasOf(item: {
  userData?: Uint8Array;
  effectFile?: string;
  effectName?: string;
}): Record<string, string> {
  const { userData, effectFile, effectName } = item;
  return {
    ...(userData && { podUserData: Buffer.from(userData).toString('base64') }),
    ...(effectFile && { podEffectFile: effectFile }),
    ...(effectName && { podEffectName: effectName }),
  };
}
