import { expect } from 'vitest';
import { host } from '../../server/support.ts';
import { testNeeding } from '../../support/needs.ts';

const test = testNeeding('python3');
const evaluate = (source) => host(`from bridges.common import *\n${source}`);

test('the package exposes these names', () => {
  const names = evaluate(`
import bridges.common as common
own = [name for name, value in vars(dialogs).items() if getattr(value, "__module__", "") == dialogs.__name__]
show([common.__all__, [name for name in own if name[0] != "_"]])`);
  expect(names.map((list) => list.join(' '))).toEqual([
    'Cancelled Clip DeformedMesh Deformers ExportResult ExportWarning GeopodError Plan Reel Sample SceneWriter Track close_selection dialogs export probe_frames probe_vertices user_value',
    'option_form get_options set_options choose_options get_scene_options use_scene_options list_configurations save_configuration use_configuration rename_configuration delete_configuration import_options export_options open_page',
  ]);
});

test('a selection takes its descendants whole, and ancestors and bones as plain nodes', () => {
  const [rig, nothing, alone, deep] = evaluate(`
parents = {"hat": "body", "root": None, "body": "root", "rock": "root", "rig": None, "hip": "rig", "toe": "hip", "tail": "hip"}
needs = lambda key: {"body": ["toe", "deleted"], "root": ["tail"]}.get(key, [])
chain = {i: i - 1 if i else None for i in range(50000)}
show([list(close_selection(parents, ["body", "unknown"], needs).items()), close_selection(parents, [], needs),
      close_selection(parents, ["hip", "unknown"], needs, descendants=False),
      sum(close_selection(chain, [20000], lambda key: [0]).values())])`);
  expect(rig).toEqual([
    ['hat', true],
    ['root', false],
    ['body', true],
    ['rig', false],
    ['hip', false],
    ['toe', false],
  ]);
  expect([nothing, alone, deep]).toEqual([{}, { rig: false, hip: true }, 30_000]);
});

test('a still track is one sample, and a moving one has every frame', () => {
  const tracks = evaluate(`
def collect(*samples):
    track = Track()
    for sample in samples:
        track.add(sample)
    return [track.moves, list(track.values)]
show([collect([1, 2], (1, 2), iter([1, 2])), collect([1, 2], [1, 2], [1, 3], [1, 2]), collect([1], [1 + 1e-12])])`);
  expect(tracks).toEqual([
    [false, [1, 2]],
    [true, [1, 2, 1, 2, 1, 3, 1, 2]],
    [true, [1, 1 + 1e-12]],
  ]);
});

test('probes fall on sampled frames, and spread over a grid’s rows and columns', () => {
  const { frames, vertices } = evaluate(`
plan = Plan(*[True] * 9, 1, 7, None)
still = plan._replace(animation=False)
show({"frames": [probe_frames(plan, 101), probe_frames(plan, 1), probe_frames(still, 101), probe_frames(still, 3),
                 probe_frames(plan._replace(probes=False), 9)],
      "vertices": [list(probe_vertices(*given)) for given in [(160000, True), (160000, True, 100), (160000, False), (3, True), (0, False)]]})`);
  expect(frames).toEqual([[0, 19, 50, 71, 100], [0], [7], [2], []]);
  expect(vertices.map((list) => new Set(list).size)).toEqual([400, 24, 4, 3, 0]);
  expect(Math.max(...vertices[0])).toBeLessThan(160_000);
  expect(new Set(vertices[0].map((vertex) => vertex % 400)).size).toBeGreaterThan(300);
});

test('user values keep their types, and what cannot be held names the call', () => {
  const [tagged, refusals] = evaluate(`
class Colour: pass
own = lambda value: {"type": "floats", "value": [1, 0, 0]} if isinstance(value, Colour) else None
def refusal(value):
    try:
        user_value(value, "DefineNodeUserData(Cube)")
    except GeopodError as error:
        return [error.code, str(error).split(", which")[0]]
endless = []
endless.append(endless)
assert user_value(bytearray(b"ab"), "") == {"type": "bytes", "value": b"ab"}
show([[user_value(value, "", own) for value in [None, "", 0, 1.0, False, (2, [Colour()])]],
      [refusal(value) for value in [{"a": 1}, [{1}], Colour(), endless]]])`);
  const colours = { type: 'array', value: [{ type: 'floats', value: [1, 0, 0] }] };
  expect(tagged).toEqual([
    null,
    { type: 'string', value: '' },
    { type: 'int', value: 0 },
    { type: 'float', value: 1 },
    { type: 'bool', value: false },
    { type: 'array', value: [{ type: 'int', value: 2 }, colours] },
  ]);
  const returned = [
    'a value of type dict',
    'a value of type set',
    'a value of type Colour',
    'lists nested more than 64 deep',
  ];
  expect(refusals).toEqual(returned.map((what) => ['callback-failed', `DefineNodeUserData(Cube) returned ${what}`]));
});

test('numbers in any container become the same bytes, and a fitting buffer is not copied', () => {
  const [floats, masks, empty, shared] = evaluate(`
import ctypes
from array import array
from bridges.common.typed_bytes import typed_bytes
fitting = array("f", [1, 2])
every_other = memoryview(array("f", [1, 0, 2]))[::2]
floats = [[1, 2], iter((1, 2)), fitting, array("d", [1, 2]), array("i", [1, 2]), fitting.tobytes(), every_other, (ctypes.c_float * 2)(1, 2)]
masks = [[1, -1], array("i", [1, -1]), array("q", [1, -1]), array("I", [1, 0xFFFFFFFF])]
show([[typed_bytes(each, "f").hex() for each in floats], [typed_bytes(each, "I").hex() for each in masks],
      [len(typed_bytes(each, "d")) for each in ([], array("f"), b"")], typed_bytes(fitting, "f").obj is fitting])`);
  expect([[...new Set(floats)], [...new Set(masks)]]).toEqual([['0000803f00000040'], ['01000000ffffffff']]);
  expect([empty, shared]).toEqual([[0, 0, 0], true]);
});
