import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { decodeData } from '../../../daemon/pod/data/decode-data.ts';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { runMaya } from '../../support/maya.ts';
import { testNeeding } from '../../support/needs.ts';
import { compareSurface } from '../../support/podcheck.ts';
import { dedent } from '../../support/python-console.ts';

export const test = testNeeding('python3');
export const testWithPodcheck = testNeeding('python3', 'shared');

/** A leg that bends over frames 1 to 9, under a group that turns; a crate on a pivot; a camera and a light. */
export const RIG = `
new_scene(frames=(1, 9))
rig = group("rig", translate=(3, 0, 1))
hip = joint("hip", rig, jointOrient=(0, 20, 0))
knee = joint("knee", hip, translate=(0, 2, 0), jointOrient=(10, 0, 0), rotateOrder=3)
leg = tube("leg", translate=(3, 0, 1))
bind(leg, [hip, knee], lambda x, y, z: [1 - y / 4, y / 4])
key(knee, "rotateZ", {1: 0, 9: 70})
key(rig, "rotateY", {1: 0, 9: 45})
crate = cube("crate", group("props", scale=(2, 2, 2)), rotatePivot=(1, 1, 0), rotateAxis=(0, 0, 15))
key(crate, "rotateX", {1: 0, 9: 90})
shaped("camera", "eye", translate=(0, 2, 20))
shaped("spotLight", "lamp", translate=(0, 9, 0), rotate=(-90, 0, 0))
`;

export const loadPod = (path) => readPod(readFileSync(path));

/**
 * Builds a scene and exports it with these options. The stand-in's own surface at each of `frames` is kept for
 * `expectSurface`; `under` limits it to those full paths.
 */
export async function exportScene(scene, { options = '', frames = [0], under = [''], scope = '', files = {} } = {}) {
  const run = await runMaya(
    `${dedent(scene)}
for frame in frames:
    write_obj("%d.obj" % frame, frame, under)
cmds.PVRGeoPOD_Export("out.pod", "options.txt", scope)`,
    {
      files: { 'options.txt': `bVerify=1\n${options}`, ...files },
      values: { frames, under, scope },
    },
  );
  const pod = loadPod(run.path('out.pod'));
  return { ...run, frames, pod, names: pod.nodes.map(({ name }) => name), node: (name) => nodeNamed(pod, name) };
}

const nodeNamed = (pod, name) => pod.nodes.find((node) => node.name === name);

/** The POD passes `podcheck --strict`, and is where the stand-in's own evaluation is. */
export function expectSurface({ path, frames }, pod = 'out.pod') {
  for (const frame of frames) {
    const comparison = compareSurface(path(pod), path(`${frame}.obj`), { frame, tolerance: 1e-4 });
    expect(comparison, `frame ${frame}`).toMatchObject({
      same: true,
      uvsOff: 0,
      ...(frame === 0 && { normalsOff: 0 }),
    });
    expect(comparison.areaRatio).toBeCloseTo(1, 3);
  }
}

/** The distinct values of a vertex attribute, rounded and sorted. */
export function distinctValues(mesh, data) {
  const numbers = decodeData(data, mesh.vertexCount);
  const size = numbers.length / mesh.vertexCount;
  const each = Array.from({ length: mesh.vertexCount }, (_, vertex) =>
    Array.from(numbers.subarray(vertex * size, (vertex + 1) * size), (part) => +part.toFixed(3)).join(' '),
  );
  return [...new Set(each)].sort();
}

export const near = (numbers) => numbers.map((number) => expect.closeTo(number, 4));
