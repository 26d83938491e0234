/** IEEE 754 binary16, which Node 20 lacks. */

export function fromHalf(bits: number): number {
  const exponent = (bits >> 10) & 31;
  const fraction = bits & 1023;
  const sign = bits & 0x8000 ? -1 : 1;
  if (exponent === 31) return fraction ? Number.NaN : sign * Number.POSITIVE_INFINITY;
  return sign * (exponent ? (1024 + fraction) * (1 << exponent) : fraction * 2) * 2 ** -25;
}

/** Rounds to nearest, ties to even. The value must lie within ±65504. */
export function toHalf(value: number): number {
  const sign = value < 0 ? 0x8000 : 0;
  const quanta = Math.abs(value) * 2 ** 24;
  const shift = 32 - Math.clz32(quanta / 2048);
  const scaled = quanta / (1 << shift);
  const rounded = Math.round(scaled);
  return sign | ((shift << 10) + rounded - (rounded - scaled === 0.5 ? rounded & 1 : 0));
}
