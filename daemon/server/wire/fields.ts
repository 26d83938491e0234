// Small readers that check a decoded message's shape, and combine into one for each message.
import { isAbsolute } from 'node:path';
import { protocolError } from './messages.ts';

export type Reader<Value> = (value: unknown) => Value;

/** Gathers its path while it rises through the readers, so that a sound message builds no strings. */
class WrongShape extends Error {
  path = '';
}

export function refuse(expected: string): never {
  throw new WrongShape(expected);
}

function inside<Value>(step: string | number, read: Reader<Value>, value: unknown): Value {
  try {
    return read(value);
  } catch (error) {
    if (error instanceof WrongShape) error.path = (typeof step === 'number' ? `[${step}]` : `.${step}`) + error.path;
    throw error;
  }
}

/** Reads a whole message. A refusal names it and the field. */
export function readMessage<Value>(read: Reader<Value>, message: Record<string, unknown>): Value {
  try {
    return read(message);
  } catch (error) {
    if (!(error instanceof WrongShape)) throw error;
    const name = typeof message.name === 'string' ? ` "${message.name.slice(0, 200)}"` : '';
    throw protocolError(`in the ${message.type}${name}, ${error.path.slice(1)} must be ${error.message}`);
  }
}

export const text: Reader<string> = (value) => (typeof value === 'string' ? value : refuse('text'));
export const number: Reader<number> = (value) => (typeof value === 'number' ? value : refuse('a number'));
export const flag: Reader<boolean> = (value) => (typeof value === 'boolean' ? value : refuse('true or false'));
export const bytes: Reader<Uint8Array> = (value) => (value instanceof Uint8Array ? value : refuse('bin'));
export const integer: Reader<number> = (value) =>
  Number.isSafeInteger(value) ? (value as number) : refuse('a whole number');
export const count: Reader<number> = (value) => (integer(value) >= 0 ? (value as number) : refuse('0 or more'));

/** The daemon's working folder means nothing to a host. */
export const absolutePath: Reader<string> = (value) =>
  isAbsolute(text(value)) && !text(value).includes('\0') ? text(value) : refuse('an absolute path');

export const map: Reader<Record<string, unknown>> = (value) =>
  value && Object.getPrototypeOf(value) === Object.prototype ? (value as Record<string, unknown>) : refuse('a map');

/** Nil and absence are the same. */
export function optional<Value>(read: Reader<Value>): Reader<Value | undefined>;
export function optional<Value>(read: Reader<Value>, fallback: () => Value): Reader<Value>;
export function optional<Value>(read: Reader<Value>, fallback?: () => Value): Reader<Value | undefined> {
  return (value) => (value === undefined || value === null ? fallback?.() : read(value));
}

export function oneOf<const Choice>(choices: readonly Choice[]): Reader<Choice> {
  return (value) => (choices.includes(value as Choice) ? (value as Choice) : refuse(`one of ${choices.join(', ')}`));
}

export function listOf<Item>(read: Reader<Item>): Reader<Item[]> {
  return (value) => (Array.isArray(value) ? value.map((item, index) => inside(index, read, item)) : refuse('an array'));
}

export const triple: Reader<[number, number, number]> = (value) => {
  const numbers = listOf(number)(value);
  return numbers.length === 3 ? [numbers[0], numbers[1], numbers[2]] : refuse('three numbers');
};

/** Needs a reader for every field of `Shape`, so a field added to the scene cannot be forgotten here. */
export function record<Shape>(readers: { [Key in keyof Required<Shape>]: Reader<Shape[Key]> }): Reader<Shape> {
  const entries = Object.entries<Reader<unknown>>(readers);
  return (value) => {
    const given = map(value);
    const fields: Record<string, unknown> = {};
    for (const [key, read] of entries) {
      const field = inside(key, read, given[key]);
      if (field !== undefined) fields[key] = field;
    }
    return fields as Shape;
  };
}
