import { Textures } from '../../options/options.ts';
import { cure, type Said, unmark } from '../../report/parts.ts';
import { someOf } from '../../report/some-of.ts';
import { call } from '../daemon.ts';
import { options, shown } from '../state.ts';

const MOST_NAMES = 5;

/** The view finds a texture where the model keeps it, so nothing else shows that the game will lack it. */
export async function absentTextures(output: string): Promise<Said | undefined> {
  if (options.value.eTextures !== Textures.embedded) return undefined;
  const { path: folder } = await call('locate', { path: '..', from: output });
  const names = [...new Set(shown.value?.pod.model.textures)];
  const places = await Promise.all(names.map((name) => call('locate', { path: `./${name}`, from: folder })));
  const absent = names.filter((_, index) => places[index].kind === 'missing');
  if (absent.length === 0) return undefined;
  const { sTextureExtension, sTextureCommand } = options.value;
  const fact = `The game will also need ${someOf(absent, MOST_NAMES)}, which the export did not put beside the POD.`;
  // A copy would still have to be converted.
  const copyIsEnough = sTextureExtension === '' || sTextureCommand !== '';
  return unmark(copyIsEnough ? `${fact} ${cure(`Set eTextures=${Textures.copy}`)} to have images put there.` : fact);
}
