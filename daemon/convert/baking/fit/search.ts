// How many bones there are, and where.
import type { Decomposition, Goal } from './decomposition.ts';
import type { Errors } from './measure.ts';

const ROUNDS = 5;
const MOVES = 1;
const SETTLING_STEPS = 3;
/** A new bone may find no points and be dropped again, so growing needs an end. */
const MOST_GROWING_STEPS = 60;

/** Grows from the bones that `start` has, and ends with the fewest that it could bring within the tolerance. */
export function search(start: Decomposition, goal: Goal): Decomposition {
  let fit = start;
  fit.placeBones();
  let errors = grow(fit, goal, refine(fit, goal, 1));
  for (let rank = 0; rank < MOVES && errors.largest > goal.tolerance && fit.bones.length > rank + 1; rank++) {
    // An early bone may have been made idle by later ones.
    const trial = without(fit, rank);
    trial.addBones(goal.mostBones - trial.bones.length, errors);
    const found = refine(trial, goal, 2);
    if (found.typical * found.largest < errors.typical * errors.largest) [fit, errors] = [trial, found];
  }
  errors = refine(fit, goal, SETTLING_STEPS);
  while (errors.largest <= goal.tolerance && fit.bones.length > (fit.fixed.length > 0 ? 0 : 1)) {
    const trial = without(fit, 0);
    errors = refine(trial, goal, SETTLING_STEPS);
    if (errors.largest <= goal.tolerance) fit = trial;
  }
  return fit;
}

/** Adds bones until the tolerance or the limit is reached: many at a time while far off, and few when close. */
export function grow(fit: Decomposition, goal: Goal, start: Errors): Errors {
  const { tolerance, mostBones } = goal;
  let errors = start;
  for (let step = 0; step < MOST_GROWING_STEPS && errors.largest > tolerance && fit.bones.length < mostBones; step++) {
    const count = Math.ceil(fit.bones.length / (errors.largest > 2 * tolerance ? 4 : 10)) || 1;
    fit.addBones(Math.min(count, mostBones - fit.bones.length), errors);
    errors = refine(fit, goal, 1);
    if (errors.largest > tolerance && errors.largest < 2 * tolerance) errors = refine(fit, goal, 2);
  }
  return errors;
}

/** Improves the bones that there are, for so many steps or until they are within the tolerance. */
export function refine(fit: Decomposition, goal: Goal, steps: number): Errors {
  for (let step = 1; ; step++) {
    fit.alternate(ROUNDS);
    fit.dropUnusedBones();
    const errors = fit.measure();
    fit.emphasise(errors);
    if (step >= steps || errors.largest <= goal.tolerance) return errors;
  }
}

/** A copy without the bone that would be missed least, or the one after that, and so on. */
function without(fit: Decomposition, rank: number): Decomposition {
  const trial = fit.copy();
  trial.removeBone(trial.byWorth()[rank]);
  return trial;
}
