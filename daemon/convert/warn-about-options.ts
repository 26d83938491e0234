import { PrimitiveType } from '../options/options.ts';
import { cure, option } from '../report/parts.ts';
import type { SceneNode } from '../scene/scene.ts';
import type { Conversion } from './conversion.ts';
import { warnOfLeftOut } from './warn-of-left-out.ts';

/** Says, once, what the scene has that the options leave out, and which options could have no effect. */
export function warnAboutOptions(nodes: (SceneNode | undefined)[], conversion: Conversion): void {
  const { options, format, report } = conversion;
  warnOfLeftOut(nodes, conversion);

  const notApplied = (text: string): void => report.warn('option-not-applied', text);
  if (options.bExportAdjacencyList && options.ePrimType === PrimitiveType.strips) {
    notApplied(
      `Strips have no adjacency list, so none was written. ${cure('Set ePrimType=0')}, or ${cure('set bExportAdjacencyList=0')}.`,
    );
  }
  for (const { name, prefix, components } of format.attributes) {
    if (name.startsWith('bone') && components.some(({ source, negate }, k) => negate || source !== k)) {
      notApplied(
        `${option(`${prefix}.nEnable`)} only limits the number of bones: they are always written strongest first, and never negated.`,
      );
    }
  }
}
