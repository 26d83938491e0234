import { errorFrom, GeopodError } from '../report/errors.ts';
import type { Scene } from '../scene/scene.ts';
import { moveNodesToFarMeshes } from './common/geometry/far-away.ts';
import { LargeFile, startOf } from './common/input/large-file.ts';
import type { ImportContext, Importer } from './importer.ts';
import { recognise } from './recognise.ts';

interface Format {
  name: string;
  extensions: string[];
  /** A reader is loaded only when needed, to keep start-up short. */
  read(input: Uint8Array | LargeFile, context: ImportContext): Promise<Scene>;
}

const FORMATS: Format[] = [
  { name: 'FBX', extensions: ['.fbx'], read: whole(async () => (await import('./fbx/import-fbx.ts')).importFbx) },
  {
    name: 'COLLADA',
    extensions: ['.dae'],
    read: whole(async () => (await import('./collada/import-collada.ts')).importCollada),
  },
  { name: '3DS', extensions: ['.3ds'], read: whole(async () => (await import('./3ds/import-3ds.ts')).import3ds) },
  {
    name: 'DXF',
    extensions: ['.dxf', '.dfx'],
    read: whole(async () => (await import('./dxf/import-dxf.ts')).importDxf),
  },
  {
    name: 'OBJ',
    extensions: ['.obj'],
    read: async (...args) => (await import('./obj/import-obj.ts')).importObj(...args),
  },
  {
    name: 'glTF',
    extensions: ['.gltf', '.glb'],
    read: whole(async () => (await import('./gltf/import-gltf.ts')).importGltf),
  },
  { name: 'POD', extensions: ['.pod'], read: whole(async () => (await import('./pod/import-pod.ts')).importPod) },
];

function whole(load: () => Promise<Importer>): Format['read'] {
  return async (input, context) => {
    const reading = input instanceof LargeFile ? input.wholeInBackground() : input;
    const [bytes, importer] = await Promise.all([reading, load()]);
    return importer(bytes, context);
  };
}

/** Of model files, in lower case, with the dot. A POD is read too, but only when it is named: it is usually an output. */
export const INPUT_EXTENSIONS: readonly string[] = FORMATS.flatMap((format) =>
  format.name === 'POD' ? [] : format.extensions,
);

/** Reads a model file in the format that the extension of `context.name` gives. */
export async function importScene(input: Uint8Array | LargeFile, context: ImportContext): Promise<Scene> {
  try {
    return moveNodesToFarMeshes(await chooseFormat(startOf(input), context.name).read(input, context));
  } catch (error) {
    // Shared tools know the object, but not its file.
    const lacksFile = error instanceof GeopodError && !error.message.includes(context.name);
    throw lacksFile ? errorFrom(error, context.name) : error;
  }
}

function chooseFormat(bytes: Uint8Array, name: string): Format {
  const refuse = (cause: string) => new GeopodError('bad-input', `${name}: ${cause}`);
  const formatOf = (path = '') => FORMATS.find(({ extensions }) => extensions.some((end) => path.endsWith(end)));
  if (bytes.length === 0) throw refuse('the file is empty (0 bytes). Save or copy it again.');
  const format = formatOf(name.toLowerCase());
  const content = recognise(bytes);
  if (format && (!content || formatOf(content.extension) === format)) return format;

  const supported = `geopod reads ${INPUT_EXTENSIONS.join(', ')} and .pod.`;
  if (!content) throw refuse(`the extension is not that of a known format. ${supported}`);
  const advice = content.extension ? `Rename it to end in ${content.extension}.` : (content.advice ?? supported);
  const mismatch = format ? `the name says ${format.name}, but from offset 0 the file` : 'the file';
  throw refuse(`${mismatch} holds ${content.description}. ${advice}`);
}
