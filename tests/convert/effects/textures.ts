import { expect } from 'vitest';
import { Textures } from '../../../daemon/options/options.ts';
import { converter, embedding, imagesOf } from '../../export/images/support.ts';
import { exported } from '../../support/export.ts';
import { changes } from '../effect-support.ts';

const scene = () => embedding('red');

export const EFFECTS = {
  async eTextures(key) {
    expect((await exported(scene())).written).toHaveLength(2);
    expect((await exported(scene(), { [key]: Textures.none })).written).toHaveLength(1);
  },
  sTextureExtension: changes('pvr', (pod) => pod.textures, ['skin.png'], ['skin.pvr'], { scene }),
  async sTextureCommand(key) {
    expect(imagesOf((await exported(scene(), { [key]: converter().command })).path)).toEqual(['RED']);
  },
};
