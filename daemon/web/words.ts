// Warnings and errors name options by the labels that the page shows.
import { word } from '../options/wording.ts';
import { saidBy } from '../report/errors.ts';
import type { Said } from '../report/parts.ts';

export const inLabels = (said: Said): string => word(said, 'labels');
export const errorInLabels = (error: unknown): string => inLabels(saidBy(error));
