import type { Vector } from '../../maths/matrix.ts';
import { remember } from '../../utils/remember.ts';
import type { Chunk } from './chunk.ts';
import type { StoredObject } from './objects.ts';
import { Track, TurnTrack } from './track.ts';

const TAG_ROLES = new Map<number, Role>([
  [0xb002, 'mesh'],
  [0xb003, 'camera'],
  [0xb004, 'target'],
  [0xb005, 'light'],
  [0xb006, 'target'],
  [0xb007, 'light'],
]);
const NODE = { id: 0xb030, header: 0xb010, instanceName: 0xb011, pivot: 0xb013 };
const TRACK = { position: 0xb020, turn: 0xb021, scale: 0xb022, fov: 0xb023, roll: 0xb024 };
const FIXED_TRACKS = new Map<number, string>([
  [0xb025, 'colour'],
  [0xb026, 'morphing'],
  [0xb027, 'hotspots'],
  [0xb028, 'cones'],
  [0xb029, 'hiding'],
]);
const AMBIENT_TAG = 0xb001;
const NO_PARENT = 0xffff;
const HIDDEN_FLAG = 0x800;
const DUMMY = '$$$DUMMY';

type Role = 'mesh' | 'camera' | 'light' | 'target';

/** One place in the hierarchy. Without tracks, it stays where its object was saved. */
export interface KeyedNode {
  name: string;
  role: Role;
  /** Absent for a dummy. */
  object?: StoredObject;
  /** A position in the list, or -1. */
  parent: number;
  hidden?: boolean;
  pivot?: Vector;
  position?: Track;
  turn?: TurnTrack;
  scale?: Track;
  fov?: Track;
  roll?: Track;
}

function roleOf({ stored, camera }: StoredObject): Role {
  if (stored) return 'mesh';
  return camera ? 'camera' : 'light';
}

/** The keyframer's nodes, then one for each object and target that it leaves out. */
export function readKeyedNodes(keyframer: Chunk | undefined, objects: StoredObject[]): KeyedNode[] {
  const findObject = objectFinder(objects);
  const tags = keyframer?.children.filter(({ id }) => TAG_ROLES.has(id) || id === AMBIENT_TAG) ?? [];
  const ids = new Map<number, number>();
  const nodes: KeyedNode[] = [];
  tags.forEach((tag, position) => {
    const role = TAG_ROLES.get(tag.id);
    if (!role) return;
    ids.set(tag.find(NODE.id)?.uint16() ?? position, nodes.length);
    nodes.push(readNode(tag, role, findObject));
  });
  ids.delete(NO_PARENT);
  for (const node of nodes) node.parent = ids.get(node.parent) ?? -1;

  const placed = (wanted: boolean) =>
    new Set(nodes.filter(({ role }) => (role === 'target') === wanted).map(({ object }) => object));
  const [bodies, targets] = [placed(false), placed(true)];
  for (const object of objects) {
    if (!bodies.has(object)) nodes.push({ name: object.name, role: roleOf(object), object, parent: -1 });
    if (object.target && !targets.has(object))
      nodes.push({ name: `${object.name}.Target`, role: 'target', object, parent: -1 });
  }
  return nodes;
}

type ObjectFinder = (name: string, role: Role) => StoredObject | undefined;

/** Names are cut to ten letters, so objects can share one. They then go to the nodes of that name in turn. */
function objectFinder(objects: StoredObject[]): ObjectFinder {
  const queues = new Map<string, StoredObject[]>();
  for (const object of objects.toReversed()) {
    for (const role of object.target ? [roleOf(object), 'target'] : [roleOf(object)]) {
      remember(queues, `${role} ${object.name}`, () => []).push(object);
    }
  }
  return (name, role) => {
    const queue = queues.get(`${role} ${name}`) ?? [];
    return queue.length > 1 ? queue.pop() : queue[0];
  };
}

/** Its `parent` is still a node id. */
function readNode(tag: Chunk, role: Role, findObject: ObjectFinder): KeyedNode {
  const header = tag.find(NODE.header);
  if (!header) throw tag.fault('this keyframer node has no header, so the file is damaged');
  const [objectName, flags, _moreFlags, parent] = [header.text(), header.uint16(), header.uint16(), header.uint16()];
  const name = tag.find(NODE.instanceName)?.text() || (role === 'target' ? `${objectName}.Target` : objectName);
  const track = (id: number, size: number) => {
    const chunk = tag.find(id);
    const read = chunk && new Track(chunk, () => [...chunk.floats(size)]);
    return read?.keys.length ? read : undefined;
  };
  const turns = tag.find(TRACK.turn);
  const turn = turns && new TurnTrack(turns);
  warnOfFixedTracks(tag, name);
  return {
    name,
    role,
    object: objectName === DUMMY ? undefined : findObject(objectName, role),
    parent,
    hidden: (flags & HIDDEN_FLAG) !== 0,
    pivot: tag.find(NODE.pivot)?.vector(),
    position: track(TRACK.position, 3),
    turn: turn?.track.keys.length ? turn : undefined,
    scale: track(TRACK.scale, 3),
    fov: track(TRACK.fov, 1),
    roll: track(TRACK.roll, 1),
  };
}

function warnOfFixedTracks(tag: Chunk, name: string): void {
  for (const [id, what] of FIXED_TRACKS) {
    const chunk = tag.find(id);
    // The flags and the unused words before the number of keys.
    chunk?.skip(10);
    if (chunk && chunk.int32() > (what === 'hiding' ? 0 : 1)) {
      tag.context.report.warn('unsupported', `POD cannot animate ${what}, so those keys are left out.`, name);
    }
  }
}
