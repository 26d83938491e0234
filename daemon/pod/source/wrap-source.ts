import { stringLiteral, symbolFor } from './c-names.ts';
import { type ClipTiming, clipConstants } from './clip-constants.ts';

const WORDS_PER_LINE = 8;
const ascii = new TextEncoder();

/** A C header holding the POD. `podName` is a file name such as `scene.pod`, which gives the symbol `_scene_pod`. */
export function wrapAsHeader(pod: Uint8Array, podName: string, timing?: ClipTiming): Uint8Array {
  const symbol = symbolFor(podName);
  const guard = `GEOPOD${symbol}_H`;
  return wrap(
    pod,
    symbol,
    [`#ifndef ${guard}`, `#define ${guard}`],
    [
      `static const int ${symbol}_size = ${pod.length};`,
      '',
      "/* The spelling in PVRGeoPOD's manual. */",
      `#define ${symbol}_ ${symbol}`,
      `#define ${symbol}_size_ ${symbol}_size`,
      ...clipConstants(podName, timing, 'static'),
      '',
      '#endif',
    ],
  );
}

/** A C++ source that registers the POD with the PowerVR SDK's memory file system. */
export const wrapAsSource = registeringWith('../PVRTMemoryFileSystem.h', 'CPVRTMemoryFileSystem');

/** The same for SDK 17.1, whose `FileWrapStream` took the place of the memory file system. */
export const wrapAsSdk17Source = registeringWith('PVRCore/IO/FileWrapStream.h', 'pvr::FileWrapStream::Register');

function registeringWith(header: string, registrar: string): typeof wrapAsHeader {
  return (pod, podName, timing) => {
    const symbol = symbolFor(podName);
    return wrap(
      pod,
      symbol,
      [`#include "${header}"`],
      [
        `static ${registrar} RegisterFile${symbol}(${stringLiteral(podName)}, ${symbol}, ${pod.length});`,
        ...clipConstants(podName, timing, 'extern'),
      ],
    );
  };
}

function wrap(pod: Uint8Array, symbol: string, before: string[], after: string[]): Uint8Array {
  const head = [
    '/* A POD file written by geopod, as little-endian 32-bit words. A big-endian target must swap them. */',
    ...before,
    '',
    '#ifndef A32BIT',
    '#define A32BIT static const unsigned int',
    '#endif',
    '',
    `A32BIT ${symbol}[] = {`,
  ].join('\n');
  const tail = ['', '};', '', ...after, ''].join('\n');
  const wordCount = Math.ceil(pod.length / 4);
  const out = new Uint8Array(head.length + wordCount * '\n0x12345678,'.length + tail.length);
  const digits = ascii.encode('0123456789abcdef');
  const [newline, zero, x, comma] = ascii.encode('\n0x,');
  let at = ascii.encodeInto(head, out).written;
  for (let i = 0; i < wordCount; i++) {
    const word = pod[i * 4] | (pod[i * 4 + 1] << 8) | (pod[i * 4 + 2] << 16) | (pod[i * 4 + 3] << 24);
    if (i % WORDS_PER_LINE === 0) out[at++] = newline;
    out[at++] = zero;
    out[at++] = x;
    for (let shift = (31 - Math.clz32(word | 1)) & ~3; shift >= 0; shift -= 4)
      out[at++] = digits[(word >>> shift) & 15];
    out[at++] = comma;
  }
  out.set(ascii.encode(tail), at);
  return out.subarray(0, at + tail.length);
}
