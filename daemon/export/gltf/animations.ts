import type { Document } from '@gltf-transform/core';
import type { Scene } from '../../scene/scene.ts';
import { accessorOf } from './gltf-parts.ts';
import { CHANNEL_SIZES, type Channel } from './nodes.ts';

/** One animation for each clip, or else one for the timeline. Each has every channel, so none inherits a pose. */
export function addAnimations(document: Document, channels: Channel[], scene: Scene): void {
  if (channels.length === 0) return;
  for (const { name, first, last } of scene.clips ?? [{ name: 'Animation', first: 0, last: scene.frameCount - 1 }]) {
    const animation = document.createAnimation(name);
    const seconds = Float32Array.from({ length: last - first + 1 }, (_, frame) => frame / scene.fps);
    const times = accessorOf(document, 'SCALAR', seconds);
    for (const { node, path, keys, isStepped } of channels) {
      const size = CHANNEL_SIZES[path];
      const sampler = document
        .createAnimationSampler()
        .setInput(times)
        .setOutput(accessorOf(document, `VEC${size}`, keys.slice(first * size, (last + 1) * size)))
        .setInterpolation(isStepped ? 'STEP' : 'LINEAR');
      const channel = document.createAnimationChannel().setSampler(sampler).setTargetNode(node).setTargetPath(path);
      animation.addSampler(sampler).addChannel(channel);
    }
  }
}
