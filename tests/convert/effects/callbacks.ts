// Callbacks run in the host, so the option's effect here is on the plan. The bridges' tests show the rest.
import { expect } from 'vitest';
import { planFor } from '../../../daemon/export/plan.ts';
import { DEFAULT_OPTIONS } from '../../../daemon/options/defaults.ts';

export const EFFECTS = {
  bCustomProperties() {
    const asks = (changed) => planFor({ ...DEFAULT_OPTIONS, ...changed }).customProperties;
    expect([{}, { bCustomProperties: true }].map(asks)).toEqual([undefined, true]);
  },
  bSkipFailedCallbacks() {
    const skips = (changed) => planFor({ ...DEFAULT_OPTIONS, ...changed }).skipFailedCallbacks;
    expect([{}, { bSkipFailedCallbacks: true }].map(skips)).toEqual([undefined, true]);
  },
};
