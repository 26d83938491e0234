// Animations are read without the library, which is slow to build the tens of thousands of objects that many clips need.
import type { GLTF, Node } from '@gltf-transform/core';
import { unquantised } from './accessors.ts';
import type { GltfFile } from './open-document.ts';

export interface Channel {
  node: Node | undefined;
  path: string;
  sampler: Sampler | undefined;
}

export interface Sampler {
  times: Float32Array;
  /** Read when asked for: most of a file's animations may not be wanted. */
  values(): Float32Array;
  interpolation: GLTF.AnimationSamplerInterpolation;
}

export function listAnimations({ document, json, arrays }: GltfFile): { name: string; channels: Channel[] }[] {
  const nodes = document.getRoot().listNodes();
  const { accessors = [] } = json;
  const floats: Float32Array[] = [];
  const floatsAt = (index: number): Float32Array => {
    const { normalized, componentType } = accessors[index];
    floats[index] ??= unquantised(arrays[index], normalized === true, componentType);
    return floats[index];
  };
  return (json.animations ?? []).map(({ name, channels = [], samplers = [] }, index) => ({
    name: name || `animation${index}`,
    channels: channels.map(({ target, sampler: place }) => {
      const sampler = samplers[place];
      return {
        node: nodes[target.node ?? -1],
        path: target.path,
        sampler: sampler && {
          times: floatsAt(sampler.input),
          values: () => floatsAt(sampler.output),
          interpolation: sampler.interpolation ?? 'LINEAR',
        },
      };
    }),
  }));
}
