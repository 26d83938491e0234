// What a bridge's user is shown, through the real Python client and daemon.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { rowOf } from '../../daemon/options/table.ts';
import { testNeeding } from '../support/needs.ts';
import { runPython } from '../support/python.ts';
import { scratch } from '../support/run.ts';
import { KEY } from './support.ts';

const SCRIPT = `
import json
from bridges.common import Clip, GeopodError, Reel, dialogs, export
from bridges.common.hosts.callback_failure import callback_failed
from bridges.common.wording import BAKE_IT, frame_named

def read(writer):
    for name in ["eClips", "b", "c"]:
        writer.node({"name": name, "world": [1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1]})
        writer.warn("unsupported", f"it ripples at {frame_named(2)}. {BAKE_IT}", name)
    writer.warn("skin-dropped", "it keeps one pose.", "cape")
    writer.scene(upAxis="y", metresPerUnit=1, fps=24, **Reel(writer.plan, Clip("", 101, 110)).scene_fields())

def failure(action):
    try:
        action()
    except GeopodError as error:
        return str(error)

result = export("test", "a.pod", read)
print(json.dumps({
    "all": [each.message for each in result.warnings],
    "shown": [each.message for each in result.shown],
    "scripted": export("test", "a.pod", read, "o.txt").shown[1].message,
    "errors": [
        failure(lambda: export("test", "a.pod", lambda writer: callback_failed(writer, "It broke"))),
        failure(lambda: export("test", "a.pod", read, choices={"sClipRanges": "Run=5-50"})),
        failure(lambda: dialogs.set_options({"uiBoneLimit": "many"})),
    ],
}))`;

testNeeding('python3')("a host shows labels and its own frames, for the bridge's messages and the daemon's", () => {
  const cwd = scratch();
  writeFileSync(join(cwd, 'o.txt'), 'bExportSkin=1\n');
  const { all, shown, scripted, errors } = runPython(SCRIPT, { cwd }).json;
  const { label, tab, group } = rowOf('bBakeDeformers');
  expect(all).toHaveLength(4);
  expect(shown).toEqual([
    'cape: it keeps one pose.',
    `eClips: it ripples at frame 103. Turn on "${label}" (${tab} > ${group}) to fit bones to the motion. The same goes for 2 others: b, c.`,
  ]);
  expect(scripted).toContain('at frame 103. Set bBakeDeformers=1 to');
  expect(errors).toEqual(
    ['bSkipFailedCallbacks', 'sClipRanges', 'uiBoneLimit'].map((key) =>
      expect.stringContaining(`"${rowOf(key).label}"`),
    ),
  );
  expect(errors.join(' ')).not.toMatch(KEY);
});
