import type { Options } from '../../options/options.ts';
import { cure } from '../../report/parts.ts';
import type { Report } from '../../report/report.ts';
import { isFor, isForAnEngine } from '../engines/engine.ts';

const lacksMatrices = (options: Options): boolean => isFor(options, 'webgl') || isFor(options, 'cocos3d');

/** A rig that stretches its bones on purpose has no scale that its user could apply. */
const orDropControls = (isRigBone: boolean, options: Options): string =>
  isRigBone && !options.bDeformBonesOnly ? ` or, for a bone of a control rig, ${cure('set bDeformBonesOnly=1')}` : '';

/** An engine that reads matrices loses nothing, so its user is not troubled. */
export function warnOfMatrices(name: string, isRigBone: boolean, options: Options, report: Report): void {
  if (isForAnEngine(options) && !lacksMatrices(options)) return;
  report.warn(
    'shear',
    `it is sheared, so it was written with matrices, which the WebGL SDK refuses and cocos3d ignores. Apply its parent's uneven scale${orDropControls(isRigBone, options)}.`,
    name,
  );
}

export function warnOfDroppedShear(name: string, isRigBone: boolean, options: Options, report: Report): void {
  const advice = lacksMatrices(options)
    ? `the engine has no matrices, so apply its or its parent's uneven scale${orDropControls(isRigBone, options)}`
    : `${cure('set bMatrixOnShear=1')} to keep all of it`;
  report.warn(
    'shear',
    `it is sheared, which position, rotation and scale cannot hold. A mesh keeps the shear of the first frame only; ${advice}.`,
    name,
  );
}
