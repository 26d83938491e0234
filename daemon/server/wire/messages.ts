// The pure JavaScript entry points: msgpackr's native add-on gains nothing on messages that are mostly `bin`.
import { Packr } from 'msgpackr/pack';
import { Unpackr } from 'msgpackr/unpack';
import { GeopodError } from '../../report/errors.ts';

export const PROTOCOL = 1;

export type Message = { type: string } & Record<string, unknown>;

const packer = new Packr({ useRecords: false, variableMapSize: true, encodeUndefinedAsNil: true });
const unpacker = new Unpackr({ useRecords: false, mapsAsObjects: true, int64AsType: 'number' });

export function encodeMessage(message: Message): Uint8Array {
  return packer.pack(message);
}

/** A bridge's bytes must first pass `scanMessage`. A `bin` in the result is a view of `bytes`. */
export function decodeMessage(bytes: Uint8Array): Message {
  return unpacker.unpack(bytes);
}

/** For messages that lie back to back. */
export function decodeMessages(bytes: Uint8Array): Message[] {
  return unpacker.unpackMultiple(bytes);
}

export function protocolError(problem: string): GeopodError {
  return new GeopodError('protocol', `The bridge broke the protocol: ${problem}. Run \`geopod doctor\`.`);
}
