import type { Cost } from './measure.ts';

/** Prints the results as a Markdown table, row by row, and remembers whether a target was missed. */
export class Table {
  missed = false;

  constructor() {
    console.log('| Work | geopod | Peer | Ratio | Target | Met |\n|---|---|---|---|---|---|');
  }

  row(work: string, ours: string, peer: string, ratio: string, target = '', met?: boolean): void {
    this.missed ||= met === false;
    console.log(
      `| ${work} | ${ours} | ${peer} | ${ratio} | ${target} | ${met === undefined ? '' : met ? 'yes' : '**no**'} |`,
    );
  }

  /** For work whose memory is not measured. `most` bounds the ratio. */
  times(work: string, ours: number, peerName: string, peer: number, most: number): void {
    const spell = (seconds: number): string => `${seconds.toPrecision(3)} s`;
    const ratio = ours / peer;
    this.row(
      work,
      spell(ours),
      `${peerName}: ${spell(peer)}`,
      `${ratio.toFixed(2)} x`,
      `time ${most} x`,
      ratio <= most,
    );
  }

  /** `most` bounds the ratios of time and memory. */
  costs(work: string, ours: Cost, peerName: string, peer: Cost, most: Partial<Cost> = {}): void {
    const spell = ({ seconds, mebibytes }: Cost): string => `${seconds.toPrecision(3)} s, ${Math.round(mebibytes)} MiB`;
    const [time, memory] = [ours.seconds / peer.seconds, ours.mebibytes / peer.mebibytes];
    const target = [most.seconds && `time ${most.seconds} x`, most.mebibytes && `memory ${most.mebibytes} x`]
      .filter(Boolean)
      .join(', ');
    const met = target ? time <= (most.seconds ?? time) && memory <= (most.mebibytes ?? memory) : undefined;
    this.row(
      work,
      spell(ours),
      `${peerName}: ${spell(peer)}`,
      `${time.toFixed(2)} x, ${memory.toFixed(2)} x`,
      target,
      met,
    );
  }
}
