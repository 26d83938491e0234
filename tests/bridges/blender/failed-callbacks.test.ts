import { readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { readPod } from '../../../daemon/pod/read-pod.ts';
import { runBlender } from '../../support/blender.ts';
import { testNeeding } from '../../support/needs.ts';
import { SCENES } from './export-all.ts';

const SCRIPT = 'def DefineNodeUserData(o):\n    return {"Cube": 7, "Light": {1}}[o.name]\n';

testNeeding('blender')(
  'a failed callback names the option that skips it, which costs only that object its data',
  () => {
    const { result } = runBlender(
      `import harness
script = ${JSON.stringify(SCRIPT)}
for name in ("Cube", "Light", "Camera"):
    bpy.context.collection.objects.link(bpy.data.objects.new(name, None))
result = [harness.export("stops", script=script), harness.export("skips", script=script, options={"bSkipFailedCallbacks": 1})]`,
      { modules: [SCENES] },
    );
    const [stops, skips] = result;
    expect(stops.error).toContain('bSkipFailedCallbacks=1');
    const { nodes } = readPod(readFileSync(skips.path));
    expect(nodes.filter(({ userData }) => userData).map(({ name }) => name)).toEqual(['Cube']);
    expect(JSON.stringify(skips.warnings)).toMatch(/DefineNodeUserData\(Camera\) failed in .*KeyError/);
    expect(JSON.stringify(skips.warnings)).toMatch(/DefineNodeUserData\(Light\) returned a value of type set/);
  },
);
