import { LinearMipmapLinearFilter, RepeatWrapping, Texture } from 'three';
import { TGALoader } from 'three/addons/loaders/TGALoader.js';
import { TIFFLoader } from 'three/addons/loaders/TIFFLoader.js';

export const THUMBNAIL_SIZE = 80;

export interface Picture {
  texture: Texture<ImageBitmap>;
  thumbnail: ImageBitmap;
  /** POD has one slot for height maps and normal maps alike. */
  isNormalMap: boolean;
}

/** By the names that the POD gives its textures. */
export type Pictures = ReadonlyMap<string, Picture>;

/** `name` is the file's, and tells the formats that a browser cannot read by itself. */
export async function loadPicture(url: string, name: string): Promise<Picture> {
  const file = await (await fetch(url)).blob();
  const loader = /\.tga$/i.test(name) ? new TGALoader() : /\.tiff?$/i.test(name) ? new TIFFLoader() : undefined;
  const source = loader ? asImageData(loader.parse(await file.arrayBuffer())) : file;
  const bitmap = await createImageBitmap(source, {
    imageOrientation: 'flipY',
    premultiplyAlpha: 'none',
    colorSpaceConversion: 'none',
  });
  const texture = new Texture(bitmap);
  texture.wrapS = texture.wrapT = RepeatWrapping;
  texture.minFilter = LinearMipmapLinearFilter;
  texture.anisotropy = 4;
  texture.needsUpdate = true;
  const size = { resizeWidth: THUMBNAIL_SIZE, resizeHeight: THUMBNAIL_SIZE, resizeQuality: 'medium' } as const;
  const thumbnail = await createImageBitmap(bitmap, { ...size, imageOrientation: 'flipY' });
  return { texture, thumbnail, isNormalMap: isMostlyBlue(bitmap) };
}

export function disposePicture({ texture, thumbnail }: Picture): void {
  thumbnail.close();
  texture.dispose();
  texture.image.close();
}

function asImageData({ data, width = 0, height = 0 }: ReturnType<TGALoader['parse']>): ImageData {
  return new ImageData(new Uint8ClampedArray(data as Uint8Array), width, height);
}

function isMostlyBlue(bitmap: ImageBitmap): boolean {
  const context = new OffscreenCanvas(1, 1).getContext('2d');
  context?.drawImage(bitmap, 0, 0, 1, 1);
  const [red, green, blue] = context?.getImageData(0, 0, 1, 1).data ?? [];
  return blue > Math.max(red, green) + 20;
}
