import type { GLTF } from '@gltf-transform/core';
import type { GltfFile } from './open-file.ts';

export interface Channel {
  node: GLTF.INode | undefined;
  path: string;
  sampler: Sampler | undefined;
}

export interface Sampler {
  times: Float32Array;
  /** Read when asked for: most of a file's animations may not be wanted. */
  values(): Float32Array;
  interpolation: GLTF.AnimationSamplerInterpolation;
}

export function listAnimations({ json, accessors }: GltfFile): { name: string; channels: Channel[] }[] {
  return (json.animations ?? []).map(({ name, channels = [], samplers = [] }, index) => ({
    name: name || `animation${index}`,
    channels: channels.map(({ target, sampler: place }) => {
      const sampler = samplers[place];
      return {
        node: json.nodes?.[target.node ?? -1],
        path: target.path,
        sampler: sampler && {
          times: accessors[sampler.input].floats,
          values: () => accessors[sampler.output].floats,
          interpolation: sampler.interpolation ?? 'LINEAR',
        },
      };
    }),
  }));
}
