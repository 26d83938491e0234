import type { Animation } from './animation/animation.ts';
import type { FbxDocument } from './document.ts';
import type { Hierarchy } from './hierarchy.ts';
import { distinctSourcesOf, type FbxObject } from './objects.ts';
import type { Settings } from './settings.ts';

/** What every part of the reader draws on. */
export interface Reading {
  document: FbxDocument;
  settings: Settings;
  hierarchy: Hierarchy;
  animation: Animation;
}

/** What makes a model a mesh, camera, light or bone. FBX 7 links it to the model; in FBX 6 the model is both. */
export function attributeOf(model: FbxObject): FbxObject {
  const linked = attributesOf(model);
  return linked.find(({ kind }) => kind === 'Mesh') ?? linked[0] ?? model;
}

export function attributesOf(model: FbxObject): FbxObject[] {
  return [...distinctSourcesOf(model, 'Geometry'), ...distinctSourcesOf(model, 'NodeAttribute')];
}

/** From 2.8 on, Blender writes its Principled shader into Phong's properties. */
export function isFromBlender({ settings }: Reading): boolean {
  return Number(/^Blender .*?(\d+\.\d+)/.exec(settings.program)?.[1]) >= 2.8;
}

/** FBX does not say. Blender's colours are linear, and Maya's have been since it began to manage colour in 2016. */
export function hasLinearColours({ settings }: Reading): boolean {
  return settings.program.startsWith('Blender') || Number(/^Maya (\d{4})/.exec(settings.program)?.[1]) >= 2016;
}
