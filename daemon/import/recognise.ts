export interface Content {
  /** Reads after "it holds". */
  description: string;
  /** The extension under which it can be imported. */
  extension?: string;
  advice?: string;
}

const FROM_ITS_PROGRAM = 'Export it from its own program, or save it there as FBX.';
const UNPACK = 'Unpack it, and convert the model inside.';

/** Matched against the start of the file, read as Latin-1 without NULs, so that UTF-16 matches too. */
const SIGNATURES: [RegExp, Content][] = [
  [/^Kaydara FBX Binary|^\s*; FBX \d|^FBXHeaderExtension:/m, { description: 'FBX', extension: '.fbx' }],
  [/^\s*<(?:.*<)?(\w+:)?COLLADA[\s>]/s, { description: 'COLLADA', extension: '.dae' }],
  [/^glTF/, { description: 'binary glTF', extension: '.glb' }],
  [/^\s*\{.*"(asset|accessors|bufferViews)"\s*:/s, { description: 'glTF', extension: '.gltf' }],
  [/^AutoCAD Binary DXF|^\s*(999\r?\n.*\r?\n\s*)*0 *\r?\nSECTION/, { description: 'DXF', extension: '.dxf' }],
  [/^AC10\d\d/, { description: 'an AutoCAD DWG drawing', advice: 'Save it as DXF.' }],
  [/^BLENDER[-_\d]/, { description: 'a Blender scene', advice: FROM_ITS_PROGRAM }],
  [/^\/\/Maya ASCII|^FOR[48].{0,12}Maya/s, { description: 'a Maya scene', advice: FROM_ITS_PROGRAM }],
  [/^\xd0\xcf.\xe0\xa1\xb1/s, { description: 'a compound document, such as a .max scene', advice: FROM_ITS_PROGRAM }],
  [/^ply\r?\nformat /, { description: 'a PLY model', advice: FROM_ITS_PROGRAM }],
  [/^solid\b.*\s+facet normal/, { description: 'an STL model', advice: FROM_ITS_PROGRAM }],
  [/^.{0,8}AB\.POD\./s, { description: 'POD', extension: '.pod' }],
  [/^PK\p{Cc}{2}/u, { description: 'a ZIP archive', advice: UNPACK }],
  [/^\p{Cc}\x8b\p{Cc}/u, { description: 'gzip data', advice: UNPACK }],
  [/^\x89PNG|^\xff\xd8\xff/, { description: 'an image' }],
  [/^%PDF-/, { description: 'a PDF document' }],
  [/^\s*<(!doctype html|html)/i, { description: 'a web page', advice: 'Download the model itself.' }],
  [/^version \S+git-lfs/, { description: 'a Git LFS pointer', advice: 'Run `git lfs pull` to fetch the model.' }],
  [/^v([ \t]+[-+.\deE]+){3}/m, { description: 'OBJ', extension: '.obj' }],
];

/** What a file holds, going by its first bytes alone. */
export function recognise(bytes: Uint8Array): Content | undefined {
  // The main chunk, then a version, editor or keyframer chunk.
  if (bytes[0] === 0x4d && bytes[1] === 0x4d && [0x0002, 0x3d3d, 0xb000].includes(bytes[6] | (bytes[7] << 8))) {
    return { description: '3DS', extension: '.3ds' };
  }
  const start = String.fromCharCode(...bytes.subarray(0, 1024))
    .replaceAll('\0', '')
    .replace(/^(\xef\xbb\xbf|\xff\xfe|\xfe\xff)/, '');
  return SIGNATURES.find(([signature]) => signature.test(start))?.[1];
}
