import { readFileSync } from 'node:fs';
import { expect, vi } from 'vitest';
import { sendScene } from '../../../daemon/server/client.ts';
import { testNeeding } from '../../support/needs.ts';
import { run, WINDOWS } from '../../support/run.ts';
import { host, neighbours, nodeNames, oldOutput, startDaemon, triangleScene } from '../support.ts';

const test = testNeeding('python3');
const residentMib = (pid) => Number(run('ps', ['-o', 'rss=', '-p', String(pid)]).stdout) / 1024;

test('16 exports at once each get their own scene, and one that fails takes no other down', async () => {
  await startDaemon();
  const outputs = Array.from({ length: 17 }, () => oldOutput());
  const scenes = outputs.map((_, index) => triangleScene(`scene ${index}`));
  scenes[8].nodes[0].world = 'not a matrix';
  const endings = await Promise.allSettled(scenes.map((scene, index) => sendScene(scene, { output: outputs[index] })));
  expect(endings.flatMap((ending, index) => (ending.reason ? [index] : []))).toEqual([8]);
  for (const index of outputs.keys()) if (index !== 8) expect(nodeNames(outputs[index])).toEqual([`scene ${index}`]);
});

test('exports to one path all succeed, and a reader only ever sees a whole file', async () => {
  await startDaemon();
  const output = oldOutput();
  const names = ['a', 'b', 'c', 'd', 'e', 'f'].map((letter, index) => letter.repeat(1 + index * 100_000));
  const seen = new Set();
  const look = () => seen.add(readFileSync(output).length === 3 ? 'old' : nodeNames(output)[0]);
  // Windows cannot replace a file that is open, so there a reader must leave gaps.
  const timer = setInterval(look, WINDOWS ? 500 : 1);
  await Promise.all(names.map((name) => sendScene(triangleScene(name), { output }).then(look)));
  clearInterval(timer);
  expect([...seen].filter((name) => name !== 'old' && !names.includes(name))).toEqual([]);
  expect(neighbours(output)).toEqual([]);
});

testNeeding('python3', 'ps')('1,000 exports in a row leave the daemon’s memory level', async () => {
  const { state } = await startDaemon();
  // Each sends 300 KB, so a daemon that kept the scenes would grow by 270 MB.
  const source = `
def read(writer):
    grid()(writer)
    writer.mesh({"name": "unused", "positions": bytes(300000), "corners": b""})
show(sum("summary" in attempt(sys.argv[1], read) for _ in range(int(sys.argv[2]))))`;
  const output = oldOutput();
  expect(host(source, [output, '100'])).toBe(100);
  const warm = residentMib(state.pid);
  expect(host(source, [output, '900'])).toBe(900);
  await vi.waitFor(() => expect(residentMib(state.pid)).toBeLessThan(warm + 20), { timeout: 60_000, interval: 500 });
});
