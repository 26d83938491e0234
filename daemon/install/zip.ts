// A small zip archive. Its dates are fixed, so the same files give the same bytes.
import { gzipSync } from 'node:zlib';
import type { Files } from './host-installer.ts';

const [LOCAL_HEADER, CENTRAL_HEADER, END_RECORD] = [0x04034b50, 0x02014b50, 0x06054b50];
const [ZIP_VERSION, UTF8_NAMES, DEFLATE, FIRST_DAY_OF_1980] = [20, 0x800, 8, 0x21];

const shorts = (...values: number[]): Buffer => Buffer.from(values.flatMap((value) => [value & 255, value >> 8]));
const longs = (...values: number[]): Buffer => shorts(...values.flatMap((value) => [value & 0xffff, value >>> 16]));

export function zipOf(files: Files): Buffer {
  const entries: Buffer[] = [];
  const directory: Buffer[] = [];
  let offset = 0;
  for (const path of Object.keys(files).sort()) {
    const name = Buffer.from(path);
    // Between its header of 10 bytes and its end of 8, which holds the CRC and the size, gzip is what zip stores.
    const gzip = gzipSync(files[path]);
    const [packed, crc, size] = [gzip.subarray(10, -8), gzip.subarray(-8, -4), gzip.subarray(-4)];
    const method = shorts(ZIP_VERSION, UTF8_NAMES, DEFLATE, 0, FIRST_DAY_OF_1980);
    const description = [method, crc, longs(packed.length), size, shorts(name.length, 0)];
    const entry = Buffer.concat([longs(LOCAL_HEADER), ...description, name, packed]);
    directory.push(longs(CENTRAL_HEADER), shorts(ZIP_VERSION), ...description, shorts(0, 0, 0), longs(0, offset), name);
    entries.push(entry);
    offset += entry.length;
  }
  const listing = Buffer.concat(directory);
  const end = [
    longs(END_RECORD),
    shorts(0, 0, entries.length, entries.length),
    longs(listing.length, offset),
    shorts(0),
  ];
  return Buffer.concat([...entries, listing, ...end]);
}
