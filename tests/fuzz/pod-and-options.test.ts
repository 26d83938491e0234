import { expect, test } from 'vitest';
import { mergeMaterials } from '../../daemon/convert/materials/merge-materials.ts';
import { parseOptionsFile } from '../../daemon/export/resolve-options.ts';
import { DEFAULT_OPTIONS } from '../../daemon/options/defaults.ts';
import { formatOptionsFile } from '../../daemon/options/text/format-options.ts';
import { decodeData } from '../../daemon/pod/data/decode-data.ts';
import { inspectPod } from '../../daemon/pod/inspect-pod.ts';
import { worldMatrices } from '../../daemon/pod/pose.ts';
import { readPod } from '../../daemon/pod/read-pod.ts';
import { writePod } from '../../daemon/pod/write-pod.ts';
import { Report } from '../../daemon/report/report.ts';
import { FUZZ_SAMPLES } from '../import/gltf/samples.ts';
import { readScene } from '../import/scene-reading.ts';
import { FUZZ_TIMEOUT, faultsOf } from './faults.ts';
import { soundPod } from './sound-pod.ts';

const scene = await readScene('rig.glb', FUZZ_SAMPLES['rig.glb']);
const LAYOUTS = {
  'usual.pod': {},
  'strips.pod': { ePrimType: 1, bInterleaved: false, bIndexAnimations: true, bTangentSpace: true },
  'unindexed.pod': { bIndexed: false, bExportMatrices: true, bFixedPoint: true },
};

test.each(Object.keys(LAYOUTS))(
  'mutants of %s are inspected, posed, merged from and converted, or clearly refused',
  async (name) => {
    const pod = await soundPod(scene, LAYOUTS[name]);
    const attempt = async (mutant) => {
      inspectPod(mutant, name);
      const model = readPod(mutant, name);
      worldMatrices(model, Math.max(0, model.frameCount - 1));
      for (const mesh of model.meshes) if (mesh.position) decodeData(mesh.position, mesh.vertexCount);
      const target = readPod(pod, name);
      mergeMaterials(target, model, name, new Report());
      writePod(target);
      await parseOptionsFile(mutant, name, new Report());
      await soundPod(await readScene(name, mutant));
    };
    expect(await faultsOf(name, pod, 400, attempt)).toEqual([]);
  },
  FUZZ_TIMEOUT,
);

const options = {
  ...DEFAULT_OPTIONS,
  bTangentSpace: true,
  bUnpackMatrix: true,
  'sVcOptPos.eType': 12,
  sClPostArgs: '-o "a b"',
};

test.each([
  ['options.txt', formatOptionsFile(options, 'a.txt')],
  ['unbroken.cfg', formatOptionsFile(options, 'a.cfg').replaceAll('\n', '')],
  ['options.yaml', formatOptionsFile(options, 'a.yaml')],
])(
  'mutants of %s give a sound POD or a clear refusal',
  async (name, text) => {
    // Merging would read whatever path the mutant names.
    const attempt = async (mutant) =>
      soundPod(scene, { ...(await parseOptionsFile(mutant, name, new Report())), bMerge: false });
    await attempt(Buffer.from(text));
    expect(await faultsOf(name, Buffer.from(text), 150, attempt)).toEqual([]);
  },
  FUZZ_TIMEOUT,
);
