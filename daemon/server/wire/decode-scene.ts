import { EmbeddedFiles } from '../../import/common/input/embedded-files.ts';
import type { Report } from '../../report/report.ts';
import { MAP_SLOTS } from '../../scene/material.ts';
import type { Material, Scene, SceneFeature } from '../../scene/scene.ts';
import { arrayReaders } from './array-readers.ts';
import { passOnWarning } from './bridge-warnings.ts';
import { attachDeformed, type DeformedFrame, deformedReader } from './deformed-frames.ts';
import { listOf, optional, readMessage, record, text } from './fields.ts';
import {
  imageReader,
  material,
  meshReader,
  nodeReader,
  probeReader,
  type SceneHeader,
  type SentImage,
  sceneHeader,
} from './item-readers.ts';
import { decodeMessages, type Message, protocolError } from './messages.ts';
import type { SentScene } from './sent-scene.ts';

const FEATURES: SceneFeature[] = ['animation', 'skin', 'colours', 'uvSets'];

const finishFields = record<{ leftOut: string[] }>({ leftOut: optional(listOf(text), () => []) });

/** Empties `sent` as it goes, to free its memory. The bridge's own warnings go to `report`. */
export function decodeScene(sent: SentScene, source: string, report: Report): Scene {
  const arrays = arrayReaders(sent.chunked);
  const [mesh, node] = [meshReader(arrays), nodeReader(arrays)];
  const [probe, image] = [probeReader(arrays), imageReader(arrays)];
  const items: Pick<Required<Scene>, 'nodes' | 'meshes' | 'materials' | 'probes' | 'leftOut'> = {
    nodes: [],
    meshes: [],
    materials: [],
    probes: [],
    leftOut: [],
  };
  const images: SentImage[] = [];
  const deformed = deformedReader(arrays);
  const deformedFrames: DeformedFrame[] = [];
  // They wait for the header, which numbers their frames.
  const warnings: Message[] = [];
  let header: SceneHeader | undefined;
  for (const message of messagesIn(sent)) {
    if (message.type === 'mesh') items.meshes.push(readMessage(mesh, message));
    else if (message.type === 'node') items.nodes.push(readMessage(node, message));
    else if (message.type === 'probe') items.probes.push(readMessage(probe, message));
    else if (message.type === 'deformed') deformedFrames.push(readMessage(deformed, message));
    else if (message.type === 'material') items.materials.push(readMessage(material, message));
    else if (message.type === 'image') images.push(readMessage(image, message));
    else if (message.type === 'warning') warnings.push(message);
    else if (message.type === 'finish') items.leftOut = featuresLeftOut(message);
    else if (header) throw protocolError('it sent `scene` twice');
    else header = readMessage(sceneHeader, message);
  }
  if (!header) throw protocolError('it sent no `scene`');
  for (const warning of warnings) passOnWarning(warning, header, report);
  const scene = { source, ...header, ...items, embeddedFiles: embed(images, items.materials) };
  attachDeformed(scene, deformedFrames, report);
  return scene;
}

/** Gives each image a name that is safe to write, and has the materials use it. */
function embed(images: SentImage[], materials: Material[]): Scene['embeddedFiles'] {
  const files = new EmbeddedFiles();
  const names = new Map(images.map(({ path, data }) => [path, files.add(path, data)]));
  for (const { textures = {} } of materials) {
    for (const slot of MAP_SLOTS) {
      const path = textures[slot];
      if (path !== undefined) textures[slot] = names.get(path) ?? path;
    }
  }
  return files.list();
}

function* messagesIn({ batches }: SentScene): Generator<Message> {
  for (let batch = batches.shift(); batch; batch = batches.shift()) yield* decodeMessages(batch);
}

/** A newer bridge may know features that this daemon does not. */
function featuresLeftOut(message: Message): SceneFeature[] {
  const { leftOut } = readMessage(finishFields, message);
  return FEATURES.filter((feature) => leftOut.includes(feature));
}
