import { marked, type Part, type Said, unmark } from './parts.ts';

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
  | 'strict'
  | 'cancelled'
  | 'daemon'
  | 'protocol'
  | 'internal';

/** A failure that the user can act on. The message says what, where and what to do. */
export class GeopodError extends Error {
  readonly code: ErrorCode;
  /** `message` in pieces, if it names an option or a frame. */
  declare readonly parts?: Part[];

  constructor(code: ErrorCode, text: string) {
    const { message, parts } = unmark(text);
    super(message);
    this.name = 'GeopodError';
    this.code = code;
    if (parts) this.parts = parts;
  }
}

/** An error as plain data, for JSON or another process. */
export interface Failure extends Said {
  code: ErrorCode;
}

export function failureOf({ code, message, parts }: Failure): Failure {
  return { code, message, ...(parts && { parts }) };
}

/** The reverse of `failureOf`. `place`, such as a file's name, is put in front. */
export function errorFrom(failure: Failure, place?: string): GeopodError {
  return new GeopodError(failure.code, place === undefined ? marked(failure) : `${place}: ${marked(failure)}`);
}

/** What anything that was thrown says, with its parts if it has any. */
export function saidBy(error: unknown): Said {
  return error instanceof GeopodError ? error : { message: messageOf(error) };
}

export function messageOf(error: unknown): string {
  return error instanceof Error ? error.message : String(error);
}

const NO_MEMORY =
  /allocation failed|(cannot|failed to|unable to) allocate|out of memory|not enough memory|insufficient memory|unable to grow|\b(OOM|ENOMEM)\b/i;

/** Node, V8, zlib and WebAssembly each have their own words for it. Ours may quote a name that holds them. */
export function isOutOfMemory(error: unknown): boolean {
  return !(error instanceof GeopodError) && NO_MEMORY.test(messageOf(error));
}

export const outOfMemory = (advice: string): GeopodError =>
  new GeopodError('limit', `The conversion ran out of memory. Export less at a time, or ${advice}.`);

/** Anything else that is not already a `GeopodError` is a fault of ours. */
export function asGeopodError(error: unknown): GeopodError {
  if (error instanceof GeopodError) return error;
  if (isOutOfMemory(error)) return outOfMemory('give it more');
  return new GeopodError('internal', `Internal error: ${messageOf(error)}. Please report this, with the input.`);
}
