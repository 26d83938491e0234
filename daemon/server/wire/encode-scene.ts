import type { CornerData, Mesh, Scene } from '../../scene/scene.ts';
import type { Message } from './messages.ts';

const CHUNK_BYTES = 1 << 20;

/** The messages that carry `scene`, from `scene` to `finish`. */
export function* sceneMessages(scene: Scene): Generator<Message> {
  const { upAxis, metresPerUnit, frameCount, fps, background, ambient, linearColours, userData } = scene;
  const { clips, timelineName, unreadClips, restFrame, frameNumbers } = scene;
  const clipFields = { clips, timelineName, unreadClips, restFrame, frameNumbers };
  const items: Message[] = [
    {
      type: 'scene',
      ...clipFields,
      upAxis,
      metresPerUnit,
      frameCount,
      fps,
      background,
      ambient,
      linearColours,
      userData,
    },
    ...scene.materials.map((material) => ({ ...material, type: 'material' })),
    ...(scene.embeddedFiles ?? []).map(({ name, bytes }) => ({
      type: 'image',
      path: name,
      data: new DataView(bytes.buffer, bytes.byteOffset, bytes.length),
    })),
    ...scene.meshes.map(meshMessage),
    ...scene.nodes.map((node) => ({ ...node, type: 'node', deformed: undefined })),
    ...scene.nodes.flatMap(({ deformed = [] }, node) =>
      deformed.map((positions, frame) => ({ type: 'deformed', nodes: [node], frame, positions })),
    ),
    ...(scene.probes ?? []).map((probe) => ({ ...probe, type: 'probe' })),
    { type: 'finish', leftOut: scene.leftOut },
  ];
  const large: Uint8Array[] = [];
  for (const item of items) {
    const firstId = large.length;
    const message = withBins(item, large) as Message;
    for (let id = firstId; id < large.length; id++) yield* chunksOf(id, large[id]);
    yield message;
  }
}

function meshMessage(mesh: Mesh): Message {
  const shared = (data?: CornerData): object | undefined =>
    data?.indices === mesh.corners ? { size: data.size, values: data.values, perVertex: true } : data;
  const { normals, uvSets, colours } = mesh;
  return { ...mesh, type: 'mesh', normals: shared(normals), uvSets: uvSets.map(shared), colours: shared(colours) };
}

/** Turns typed arrays into `bin`. The large ones join `large`, and are referred to by their place in it. */
function withBins(value: unknown, large: Uint8Array[]): unknown {
  if (value instanceof Uint8Array || typeof value !== 'object' || value === null) return value;
  if (Array.isArray(value)) return value.map((item) => withBins(item, large));
  if (ArrayBuffer.isView(value)) {
    const bytes = new Uint8Array(value.buffer, value.byteOffset, value.byteLength);
    return bytes.length < CHUNK_BYTES / 8 ? bytes : { chunks: large.push(bytes) - 1 };
  }
  const present = Object.entries(value).filter(([, field]) => field !== undefined);
  return Object.fromEntries(present.map(([key, field]) => [key, withBins(field, large)]));
}

function* chunksOf(id: number, bytes: Uint8Array): Generator<Message> {
  for (let start = 0; start < bytes.length; start += CHUNK_BYTES) {
    yield { type: 'chunk', id, size: bytes.length, data: bytes.subarray(start, start + CHUNK_BYTES) };
  }
}
