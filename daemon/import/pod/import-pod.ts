import { readPod } from '../../pod/read-pod.ts';
import type { Scene } from '../../scene/scene.ts';
import type { ImportContext } from '../importer.ts';
import { sceneOfPod } from './scene-of-pod.ts';

export function importPod(bytes: Uint8Array, context: ImportContext): Scene {
  return sceneOfPod(readPod(bytes, context.name));
}
