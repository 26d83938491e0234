import { DataTexture, EquirectangularReflectionMapping, type Texture } from 'three';

const [WIDTH, HEIGHT] = [64, 32];
let made: Texture | undefined;

/** Light above and dark below. With nothing to mirror, a metal would be black. */
export function sky(): Texture {
  if (made) return made;
  const levelOf = (row: number): number => 30 + (170 * row) / HEIGHT;
  const pixels = new Uint8Array(WIDTH * HEIGHT * 4).map((_, at) =>
    at % 4 === 3 ? 255 : levelOf(Math.floor(at / 4 / WIDTH)),
  );
  made = new DataTexture(pixels, WIDTH, HEIGHT);
  made.mapping = EquirectangularReflectionMapping;
  made.needsUpdate = true;
  return made;
}
