export const DataTypeId = {
  float: 1,
  int: 2,
  ushort: 3,
  rgba: 4,
  argb: 5,
  d3dColor: 6,
  ubyte4: 7,
  dec3n: 8,
  fixed: 9,
  ubyte: 10,
  ushortN: 16,
  uint: 17,
  abgr: 18,
  half: 19,
} as const;

/** A stored whole number, from `min` to `max`, stands for that number ÷ `scale`. */
export interface DataType {
  name: string;
  /** Of one component, or of the whole value when it is packed. */
  bytes: number;
  scale: number;
  min: number;
  max: number;
  /** A packed type holds this many components in one word. */
  packs?: number;
  /** Where x, y, z and w lie among the four bytes of a packed type. */
  byteOrder?: number[];
}

const FLOAT_MAX = 3.4028234663852886e38;

function whole(name: string, bytes: number, signed: boolean, scale = 1): DataType {
  const span = 2 ** (bytes * 8);
  return { name, bytes, scale, min: signed ? -span / 2 : 0, max: (signed ? span / 2 : span) - 1 };
}

function fourBytes(name: string, byteOrder: number[], scale = 255): DataType {
  return { name, bytes: 4, scale, min: 0, max: 255, packs: 4, byteOrder };
}

export const DATA_TYPES: Record<number, DataType> = {
  1: { name: 'float', bytes: 4, scale: 1, min: -FLOAT_MAX, max: FLOAT_MAX },
  2: whole('int', 4, true),
  3: whole('ushort', 2, false),
  4: fourBytes('RGBA', [3, 2, 1, 0]),
  5: fourBytes('ARGB', [2, 1, 0, 3]),
  6: fourBytes('D3DCOLOR', [2, 1, 0, 3]),
  7: fourBytes('UBYTE4', [0, 1, 2, 3], 1),
  8: { name: 'DEC3N', bytes: 4, scale: 511, min: -511, max: 511, packs: 3 },
  9: whole('fixed', 4, true, 65536),
  10: whole('ubyte', 1, false),
  11: whole('short', 2, true),
  12: { ...whole('shortN', 2, true, 32767), min: -32767 },
  13: whole('byte', 1, true),
  14: { ...whole('byteN', 1, true, 127), min: -127 },
  15: whole('ubyteN', 1, false, 255),
  16: whole('ushortN', 2, false, 65535),
  17: whole('uint', 4, false),
  18: fourBytes('ABGR', [0, 1, 2, 3]),
  19: { name: 'half', bytes: 2, scale: 1, min: -65504, max: 65504 },
};

export function isFloating(type: number): boolean {
  return type === DataTypeId.float || type === DataTypeId.half;
}

/** How far storing in this type may move a value near 1. */
export function roundingOf(type: number = DataTypeId.float): number {
  if (isFloating(type)) return type === DataTypeId.half ? 2 ** -10 : 2 ** -23;
  return 1 / DATA_TYPES[type].scale;
}

/** How many numbers an element holds, given the count that the file states. */
export function componentCount(data: { type: number; count: number }): number {
  return DATA_TYPES[data.type].packs ?? data.count;
}
