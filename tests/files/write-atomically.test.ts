import { spawnSync } from 'node:child_process';
import * as fs from 'node:fs';
import { basename, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { temporaryPathFor, writeAtomically } from '../../daemon/files/write-atomically.ts';
import { testNeeding } from '../support/needs.ts';
import { scratch } from '../support/run.ts';

vi.mock('node:fs', async (original) => {
  const real = await original();
  return { ...real, renameSync: vi.fn(real.renameSync), writeFileSync: vi.fn(real.writeFileSync) };
});

const text = (path) => fs.readFileSync(path, 'utf8');
const modeOf = (path) => fs.statSync(path).mode & 0o777;
const failing = (code) => () => {
  throw Object.assign(new Error(code), { code });
};

function existing(mode = 0o644) {
  const folder = scratch();
  const path = join(folder, 'scene.pod');
  fs.writeFileSync(path, 'old');
  fs.chmodSync(path, mode);
  return { folder, path };
}

function expectRefusal({ folder, path }, cause) {
  expect(() => writeAtomically(path, 'new')).toThrow(`Cannot write ${path}: ${cause}.`);
  expect(text(path)).toBe('old');
  expect(fs.readdirSync(folder)).toEqual(['scene.pod']);
}

test('creates missing folders', () => {
  const path = join(scratch(), 'a', 'b c', 'é.pod');
  writeAtomically(path, 'new');
  expect(text(path)).toBe('new');
});

testNeeding('posix')('replaces the file rather than rewriting it, and keeps its permissions', () => {
  const { folder, path } = existing(0o660);
  const reader = fs.openSync(path);
  writeAtomically(path, 'new');
  expect([text(path), text(reader), modeOf(path), fs.readdirSync(folder)]).toEqual([
    'new',
    'old',
    0o660,
    ['scene.pod'],
  ]);
  fs.closeSync(reader);
});

testNeeding('posix')('a private file and its new folder are the user’s alone, whatever was there', () => {
  const { folder, path } = existing(0o666);
  writeAtomically(path, 'secret', { private: true });
  writeAtomically(join(folder, 'state', 'file'), 'secret', { private: true });
  expect([modeOf(path), modeOf(join(folder, 'state'))]).toEqual([0o600, 0o700]);
});

test('refuses a read-only file, which a rename would replace', () => {
  const output = existing(0o444);
  expectRefusal(output, 'it is read-only');
  expect(() => temporaryPathFor(output.path)).toThrow('it is read-only');
});

test('refuses a folder, and a path through a file', () => {
  const { folder, path } = existing();
  expect(() => writeAtomically(folder, 'new')).toThrow('it is a folder');
  expect(() => writeAtomically(join(path, 'a', 'b.pod'), 'new')).toThrow('part of its path is not a folder');
});

testNeeding('mkfifo')('refuses what is not an ordinary file', () => {
  const path = join(scratch(), 'pipe.pod');
  spawnSync('mkfifo', [path]);
  expect(() => writeAtomically(path, 'new')).toThrow('it is not an ordinary file');
  expect(fs.statSync(path).isFIFO()).toBe(true);
});

testNeeding('symlinks')('writes through a link, also one that leads nowhere yet, unless told to replace it', () => {
  const { folder, path } = existing();
  const links = scratch();
  const [link, dangling, loop] = ['link', 'dangling', 'loop'].map((name) => join(links, name));
  fs.symlinkSync(path, link);
  fs.symlinkSync(join('..', basename(folder), 'later.pod'), dangling);
  fs.symlinkSync(loop, loop);
  for (const each of [link, dangling]) writeAtomically(each, 'new');
  expect([text(path), text(join(folder, 'later.pod')), fs.readlinkSync(link)]).toEqual(['new', 'new', path]);
  expect(temporaryPathFor(link).startsWith(folder)).toBe(true);
  expect(() => writeAtomically(loop, 'new')).toThrow('leads in a circle');
  writeAtomically(link, 'image', { replaceLink: true });
  expect([text(link), text(path)]).toEqual(['image', 'new']);
});

test('a disk that fills leaves the old file, and nothing else', () => {
  const output = existing();
  fs.writeFileSync.mockImplementationOnce(failing('ENOSPC'));
  expectRefusal(output, 'the disk is full');
});

test('waits out a brief lock, and reports a lasting one', () => {
  const brief = existing();
  fs.renameSync.mockImplementationOnce(failing('EPERM')).mockImplementationOnce(failing('EBUSY'));
  writeAtomically(brief.path, 'new');
  expect(text(brief.path)).toBe('new');
  fs.renameSync.withImplementation(failing('EBUSY'), () => expectRefusal(existing(), 'another program has it open'));
});

test('sweeps away what a dead process left, and only that', () => {
  const { folder, path } = existing();
  const live = basename(temporaryPathFor(path));
  const dead = live.replace(`-${process.pid}-`, `-${spawnSync(process.execPath, ['-e', '0']).pid}-`);
  const elsewhere = dead.replace('.geopod-', '.geopod-other');
  const forgotten = live.replace('.tmp', 'old.tmp');
  for (const name of [live, dead, elsewhere, forgotten, 'notes.tmp']) fs.writeFileSync(join(folder, name), '');
  for (const name of [forgotten, 'notes.tmp']) fs.utimesSync(join(folder, name), 1, 1);
  writeAtomically(path, 'new');
  expect(fs.readdirSync(folder).sort()).toEqual([live, elsewhere, 'notes.tmp', 'scene.pod'].sort());
});
