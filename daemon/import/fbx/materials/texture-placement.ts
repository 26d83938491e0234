import { type TextureUse, uvTransform } from '../../common/materials/texture-uses.ts';
import type { FbxObject } from '../objects.ts';
import { numbersIn } from '../parse/record.ts';
import { isFromBlender, type Reading } from '../reading.ts';

/** Of `CurrentMappingType`, those that project: planar, spherical, cylindrical and box. */
const PROJECTIONS = [1, 2, 3, 4];

/** How an image lies on the UVs, at the first frame. */
export function placementOf(image: FbxObject, reading: Reading): TextureUse {
  const { properties, record } = image;
  const { animation, document } = reading;
  const losses: TextureUse['losses'] = [];
  const vector = (property: string, usual: number, olderRecord = ''): number[] => {
    const channel = animation.channel(image, property, usual);
    if (channel.varies && document.context.onlyFrame === undefined) losses.push({ kind: 'animated-uvs' });
    const value = channel.at(animation.timeline.first);
    const older = numbersIn(record, olderRecord);
    return value[0] === usual && value[1] === usual && older.length === 2 ? [older[0], older[1]] : value;
  };
  const scale = vector('Scaling', 1, 'ModelUVScaling');
  const offset = vector('Translation', 0, 'ModelUVTranslation');
  const turn = vector('Rotation', 0);
  // Blender writes its Mapping node with the scale inverted, and the angle negated and in radians.
  const blender = isFromBlender(reading);
  const transform = blender
    ? uvTransform(
        scale.map((part) => 1 / (part || 1)),
        offset,
        0 - turn[2],
      )
    : uvTransform(scale, offset);
  if (turn.slice(0, blender ? 2 : 3).some((angle) => Math.abs(angle) > 1e-6))
    losses.push({ kind: 'placement', detail: 'rotation' });
  if (properties.number('UVSwap')) losses.push({ kind: 'placement', detail: 'swapped U and V' });
  if (PROJECTIONS.includes(properties.number('CurrentMappingType') ?? 0)) losses.push({ kind: 'projected' });
  if (properties.number('WrapModeU') || properties.number('WrapModeV')) losses.push({ kind: 'wrap' });
  const uvSet = properties.text('UVSet');
  return { losses, transform, uvSet: uvSet === 'default' ? undefined : uvSet || undefined };
}
