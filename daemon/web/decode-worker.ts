// Fetches and decodes one POD, so that a large file never holds up the page.
import { messageOf } from '../report/errors.ts';
import { buffersOf, type DecodedPod, decodePod } from './view/decode-pod.ts';
import { unwrapSource } from './view/unwrap-source.ts';

export interface DecodeRequest {
  url: string;
  name: string;
}
export type DecodeAnswer = { pod: DecodedPod } | { error: string };

addEventListener('message', async ({ data: { url, name } }: MessageEvent<DecodeRequest>) => {
  try {
    const response = await fetch(url);
    if (!response.ok) throw new Error(await response.text());
    const bytes = new Uint8Array(await response.arrayBuffer());
    const isSource = new TextDecoder().decode(bytes.subarray(0, 2)) === '/*';
    const pod = decodePod(isSource ? unwrapSource(bytes) : bytes, name);
    postMessage({ pod } satisfies DecodeAnswer, { transfer: buffersOf(pod) });
  } catch (error) {
    postMessage({ error: messageOf(error) } satisfies DecodeAnswer);
  }
});
