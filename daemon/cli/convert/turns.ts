import { dirname } from 'node:path';
import { foldName } from '../../export/images/image.ts';
import { placeOf } from '../../files/file-identity.ts';

interface Entry {
  folder: string;
  /** Undefined until its model has been read. */
  names?: Set<string>;
  onTurn?(): void;
}

export interface Turn {
  /** Settles when no earlier export to the same folder may still take one of `names`. */
  wait(names: string[]): Promise<void>;
  leave(): void;
}

/** Gives a contested image name to the export that began first, as running them one at a time would. */
export class Turns {
  /** The exports that are running, in the order in which they began. */
  readonly #entries: Entry[] = [];

  join(output: string): Turn {
    const entry: Entry = { folder: placeOf(dirname(output)) };
    this.#entries.push(entry);
    return {
      wait: (names) =>
        new Promise((resolve) => {
          entry.names = new Set(names.map(foldName));
          entry.onTurn = resolve;
          this.#admit();
        }),
      leave: () => {
        this.#entries.splice(this.#entries.indexOf(entry), 1);
        this.#admit();
      },
    };
  }

  #admit(): void {
    for (const [index, { folder, names = [], onTurn }] of this.#entries.entries()) {
      const isRival = (earlier: Entry): boolean =>
        earlier.folder === folder && [...names].some((name) => earlier.names?.has(name) ?? true);
      if (!this.#entries.slice(0, index).some(isRival)) onTurn?.();
    }
  }
}
