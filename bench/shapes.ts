// Shapes on which the usual algorithms take quadratic time, as OBJ text.

type Point = [x: number, y: number];

const range = (count: number): number[] => [...Array(count).keys()];

function ring(count: number, radiusAt: (corner: number) => number): Point[] {
  return range(count).map((corner) => {
    const [angle, radius] = [(2 * Math.PI * corner) / count, radiusAt(corner)];
    return [radius * Math.cos(angle), radius * Math.sin(angle)];
  });
}

function face(points: Point[]): string {
  return `${points.map(([x, y]) => `v ${x} ${y} 0\n`).join('')}f ${points.map((_, at) => at + 1).join(' ')}\n`;
}

function square(count: number): string {
  const side = count / 4;
  const steps = range(side);
  return face([
    ...steps.map((step): Point => [step, 0]),
    ...steps.map((step): Point => [side, step]),
    ...steps.map((step): Point => [side - step, side]),
    ...steps.map((step): Point => [0, side - step]),
  ]);
}

function comb(count: number): string {
  const teeth = range(count - 2).map((x): Point => [x, x % 2 ? 100 + (x % 977) : x % 91]);
  return face([[0, -1], [count - 3, -1], ...teeth.reverse()]);
}

function cone(count: number): string {
  const rim = ring(count, () => 1).map(([x, y]) => `v ${1000 * x} ${1000 * y} 0\nvt ${x} ${y}\n`);
  const corner = (at: number): string => `${(at % count) + 2}/${(at % count) + 2}`;
  const fan = range(count).map((at) => `f 1/1 ${corner(at)} ${corner(at + 1)}\n`);
  return `v 0 0 300\nvt 0 0\n${rim.join('')}s 1\n${fan.join('')}`;
}

/** What is measured, the shape for a count of corners or triangles, and the options to set. */
export const HARD_SHAPES: Record<string, [what: string, shape: (count: number) => string, ...settings: string[]]> = {
  circle: ['corners of a circle', (count) => face(ring(count, () => 1000))],
  gear: ['corners of a gear', (count) => face(ring(count, (corner) => (corner % 4 < 2 ? 1000 : 900)))],
  square: ['corners along a square', square],
  comb: ['corners of a comb', comb],
  'fan-tangents': ['triangles of a fan, with MikkTSpace', cone, 'bTangentSpace=1', 'bMikkTSpace=1'],
  'fan-sort': ['triangles of a fan, with the D3DX sort', cone, 'eTriSort=D3DX'],
};
