export type ErrorCode =
  | 'bad-input'
  | 'bad-option'
  | 'missing-file'
  | 'write-failed'
  | 'limit'
  | 'out-of-range'
  | 'empty-selection'
  | 'callback-failed'
  | 'post-export-failed'
  | 'texture-failed'
  | 'cancelled'
  | 'daemon'
  | 'protocol'
  | 'internal';

/** A failure that the user can act on. The message says what, where and what to do. */
export class GeopodError extends Error {
  readonly code: ErrorCode;

  constructor(code: ErrorCode, message: string) {
    super(message);
    this.name = 'GeopodError';
    this.code = code;
  }
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

/** Anything that is not already a `GeopodError` is a fault of ours. */
export function asGeopodError(error: unknown): GeopodError {
  if (error instanceof GeopodError) return error;
  return new GeopodError('internal', `Internal error: ${messageOf(error)}. Please report this, with the input.`);
}
