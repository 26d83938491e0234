export type Rgb = [number, number, number];

/** What a user-data callback returned. Points, matrices and colours (0 to 1) are `floats`. */
export type UserValue =
  | { type: 'string'; value: string }
  | { type: 'int' | 'float'; value: number }
  | { type: 'bool'; value: boolean }
  | { type: 'floats'; value: number[] }
  | { type: 'bytes'; value: Uint8Array }
  | { type: 'array'; value: UserValue[] };
