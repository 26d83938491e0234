import type { Drawing } from '../../convert/meshes/convert-meshes.ts';
import type { Matrix } from '../../maths/matrix.ts';
import { type ComponentReader, componentReader } from '../../pod/data/decode-data.ts';
import type { PodMesh, PodModel } from '../../pod/model.ts';
import type { VertexPoser } from '../../pod/vertex-poser.ts';
import type { Probe } from '../../scene/scene.ts';
import { remember } from '../../utils/remember.ts';
import { Sieve } from './sieve.ts';

/** A vertex of the POD, by the node that draws it. */
export interface Place {
  node: number;
  vertex: number;
}

/** One scene node's probes, and what became of it in the POD that was read back. */
export interface ProbedNode {
  probes: Probe[];
  drawing: Drawing;
  /** The POD node of the first part; the others follow it. */
  drawer: number;
  written: PodModel;
  poser: VertexPoser;
  toPod: Matrix;
  podFrame(frame: number): number;
}

export function meshAt({ written }: ProbedNode, node: number): PodMesh {
  return written.meshes[written.nodes[node].index];
}

/** Where each probed vertex ended up, by its number in the scene. */
export function placesOf({ drawing: { rowOfVertex, rowsOfParts }, drawer, probes }: ProbedNode): Map<number, Place> {
  const verticesOfRow = new Map<number, number[]>();
  for (const vertex of new Set(probes.flatMap((probe) => [...probe.vertices])))
    remember(verticesOfRow, rowOfVertex[vertex], () => []).push(vertex);
  const places = new Map<number, Place>();
  const sieve = new Sieve(verticesOfRow.keys());
  rowsOfParts.forEach((rows, part) => {
    for (let vertex = 0; vertex < rows.length; vertex++) {
      const sources = sieve.mayHave(rows[vertex]) && verticesOfRow.get(rows[vertex]);
      if (sources) for (const source of sources) places.set(source, { node: drawer + part, vertex });
    }
  });
  return places;
}

/** For each probed vertex, all POD vertices at its position: seams, creases and parts each have their own. */
export function cornersOf(probed: ProbedNode, places: Map<number, Place>): Map<number, Place[]> {
  const readers = probed.drawing.rowsOfParts.map((_, part): ComponentReader => {
    const { position } = meshAt(probed, probed.drawer + part);
    return position ? componentReader(position) : () => 0;
  });
  const spell = (read: ComponentReader, vertex: number): string =>
    `${read(vertex, 0)} ${read(vertex, 1)} ${read(vertex, 2)}`;
  const byPosition = new Map<string, Place[]>();
  // Looked up first, as it is far cheaper than spelling every position.
  const probedX = new Set<number>();
  const corners = new Map<number, Place[]>();
  for (const [source, { node, vertex }] of places) {
    const read = readers[node - probed.drawer];
    probedX.add(read(vertex, 0));
    corners.set(
      source,
      remember(byPosition, spell(read, vertex), () => []),
    );
  }
  const sieve = new Sieve(probedX);
  readers.forEach((read, part) => {
    const node = probed.drawer + part;
    const { vertexCount } = meshAt(probed, node);
    for (let vertex = 0; vertex < vertexCount; vertex++) {
      const x = read(vertex, 0);
      if (sieve.mayHave(x) && probedX.has(x)) byPosition.get(spell(read, vertex))?.push({ node, vertex });
    }
  });
  return corners;
}
