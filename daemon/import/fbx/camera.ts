import { RADIANS } from '../../maths/numbers.ts';
import type { Camera } from '../../scene/scene.ts';
import type { Animation, Channel } from './animation/animation.ts';
import type { FbxObject, Properties } from './objects.ts';

const MILLIMETRES_PER_INCH = 25.4;
const APERTURE = { both: 0, horizontal: 1, vertical: 2, focalLength: 3 };
const GATE = { horizontal: 2, fill: 3, overscan: 4 };
const ASPECT = { fixedWidth: 3, fixedHeight: 4 };

export function readCamera(camera: FbxObject, name: string, animation: Animation): Camera {
  const { channel, toAngle, aspect } = lensOf(camera, animation);
  const { timeline } = animation;
  const samples = timeline.reserve(channel.varies ? 1 : 0);
  return {
    fov: Float64Array.from({ length: samples }, (_, sample) => toAngle(channel.at(timeline.timeOf(sample))[0])),
    aspect,
    near: animation.number(camera, 'NearPlane', 10, name),
    far: animation.number(camera, 'FarPlane', 4000, name),
    orthographic: camera.properties.number('CameraProjectionType') === 1,
  };
}

/** The property that drives the lens, and how it gives the full vertical angle in radians. */
function lensOf(
  camera: FbxObject,
  animation: Animation,
): { channel: Channel; aspect: number; toAngle(value: number): number } {
  const { properties } = camera;
  const mode = properties.number('ApertureMode') ?? APERTURE.vertical;
  const width = (properties.number('FilmWidth') || 0.816) * (properties.number('FilmSqueezeRatio') || 1);
  const height = properties.number('FilmHeight') || 0.612;
  const aspect = pictureAspect(properties) ?? width / height;
  if (mode === APERTURE.focalLength) {
    const fit = properties.number('GateFit');
    const wider = aspect > width / height;
    const fitsWidth = fit === GATE.horizontal || (fit === GATE.fill && wider) || (fit === GATE.overscan && !wider);
    const half = ((fitsWidth ? width / aspect : height) * MILLIMETRES_PER_INCH) / 2;
    return {
      channel: animation.channel(camera, 'FocalLength', 35),
      aspect,
      toAngle: (focal) => 2 * Math.atan2(half, focal),
    };
  }
  const channel = animation.channel(camera, mode === APERTURE.both ? 'FieldOfViewY' : 'FieldOfView', 40);
  if (mode !== APERTURE.horizontal) return { channel, aspect, toAngle: (degrees) => degrees * RADIANS };
  return { channel, aspect, toAngle: (degrees) => 2 * Math.atan(Math.tan((degrees * RADIANS) / 2) / aspect) };
}

/** Width ÷ height. In some modes one of the two properties holds a ratio instead of a size. */
function pictureAspect(properties: Properties): number | undefined {
  const width = properties.number('AspectWidth') ?? properties.number('AspectW') ?? 0;
  const height = properties.number('AspectHeight') ?? properties.number('AspectH') ?? 0;
  if (!(width > 0 && height > 0)) return undefined;
  const mode = properties.number('AspectRatioMode');
  if (mode === ASPECT.fixedWidth) return 1 / height;
  return mode === ASPECT.fixedHeight ? width : width / height;
}
