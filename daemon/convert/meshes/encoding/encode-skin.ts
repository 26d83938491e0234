import { DATA_TYPES, DataTypeId } from '../../../pod/data/data-types.ts';
import { componentWriter } from '../../../pod/data/encode-data.ts';
import type { PodData } from '../../../pod/model.ts';
import type { Report } from '../../../report/report.ts';
import type { Arrangement } from '../triangles/arrange-batches.ts';
import type { Vertices } from './encode-attribute.ts';
import { checkRange, warnIfCoarse } from './fit-range.ts';
import type { AttributeFormat } from './vertex-format.ts';

/** The most bones on any one of these vertices. */
export function influenceCount({ table, rows }: Vertices): number {
  const weightsAt = table.columns.get('boneWeight')?.offset ?? 0;
  let count = 1;
  for (let i = 0; i < rows.length; i++)
    while (count < 4 && table.rows[rows[i] * table.width + weightsAt + count] > 0) count++;
  return count;
}

/** Writes each bone as its slot in the palette of the vertex's batch. */
export function encodeBoneIndices(
  { name, table, rows }: Vertices,
  attribute: AttributeFormat,
  data: PodData,
  batches: Arrangement['batches'],
  report: Report,
): void {
  const bonesAt = table.columns.get('boneIndex')?.offset ?? 0;
  const weightsAt = table.columns.get('boneWeight')?.offset ?? 0;
  const largestPalette = batches.reduce((most, batch) => Math.max(most, batch.bones.length), 0);
  checkRange(name, attribute, { min: 0, max: largestPalette - 1 }, report);
  const write = componentWriter(data);
  const slots: number[] = [];
  batches.forEach(({ bones, firstVertex }, b) => {
    for (const [slot, bone] of bones.entries()) slots[bone] = slot;
    for (let i = firstVertex; i < (batches[b + 1]?.firstVertex ?? rows.length); i++) {
      const at = rows[i] * table.width;
      for (let k = 0; k < attribute.components.length && table.rows[at + weightsAt + k] > 0; k++)
        write(i, k, slots[table.rows[at + bonesAt + k]]);
    }
  });
}

/** Rounds weights to the type's steps by largest remainder, so that they sum to exactly 1. */
export function encodeBoneWeights(
  { name, table, rows }: Vertices,
  attribute: AttributeFormat,
  data: PodData,
  report: Report,
): void {
  const weightsAt = table.columns.get('boneWeight')?.offset ?? 0;
  const count = attribute.components.length;
  // Every multiple of these steps up to 1 is exact in the two floating types.
  const steps =
    data.type === DataTypeId.float ? 2 ** 24 : data.type === DataTypeId.half ? 2 ** 11 : DATA_TYPES[data.type].scale;
  const write = componentWriter(data);
  const wanted = new Float64Array(count);
  const given = new Float64Array(count);
  let error = 0;
  for (let i = 0; i < rows.length; i++) {
    const at = rows[i] * table.width + weightsAt;
    let total = 0;
    for (let k = 0; k < count; k++) total += table.rows[at + k];
    let left = steps;
    for (let k = 0; k < count; k++) {
      wanted[k] = (table.rows[at + k] / total) * steps;
      given[k] = Math.floor(wanted[k]);
      left -= given[k];
    }
    for (; left > 0; left--) {
      let neediest = 0;
      for (let k = 1; k < count; k++) if (wanted[k] - given[k] > wanted[neediest] - given[neediest]) neediest = k;
      given[neediest]++;
    }
    for (let k = 0; k < count; k++) {
      write(i, k, given[k] / steps);
      error = Math.max(error, Math.abs(given[k] - wanted[k]) / steps);
    }
  }
  warnIfCoarse(name, attribute, error, 1, report);
}
