import type { Report, WarningCode } from '../../report/report.ts';
import { someOf } from '../../report/some-of.ts';
import { remember } from '../../utils/remember.ts';

/** One kind of trouble. `text` gets the details that were noted, as a list in words. */
export interface Trouble {
  code: WarningCode;
  text(details: string): string;
}

/** Past this many lines for one kind of trouble, they become one. */
const MOST_LINES = 5;

/** Gathers what is wrong with each material, so that materials with the same trouble share a warning. */
export class MaterialWarnings {
  readonly #troubles = new Map<Trouble, Map<string, Set<string>>>();

  note(trouble: Trouble, material: string, detail = ''): void {
    const byMaterial = remember(this.#troubles, trouble, () => new Map<string, Set<string>>());
    const details = remember(byMaterial, material, () => new Set<string>());
    if (detail) details.add(detail);
  }

  tell(report: Report): void {
    for (const [{ code, text }, byMaterial] of this.#troubles) {
      const lines = new Map<string, string[]>();
      for (const [material, details] of byMaterial) remember(lines, someOf([...details]), () => []).push(material);
      if (lines.size > MOST_LINES) {
        const details = new Set([...byMaterial.values()].flatMap((each) => [...each]));
        lines.clear();
        lines.set(someOf([...details]), [...byMaterial.keys()]);
      }
      for (const [details, names] of lines) {
        if (names.length === 1) report.warn(code, text(details), names[0]);
        else report.warn(code, `${someOf(names)}: ${text(details)}`);
      }
    }
  }
}
