// A studio's old scripts cannot all be given a new flag, so the environment can name their starting options.
import { loadConfiguration } from '../../options/saved/configurations.ts';
import { sharedConfigurations } from '../../options/saved/shared-configurations.ts';
import { errorFrom, GeopodError } from '../../report/errors.ts';

export const DEFAULTS_VARIABLE = 'GEOPOD_CL_CONFIG';
/** A shared configuration of this name reaches every seat with nothing to set on it. */
const SHARED_DEFAULTS = 'PVRGeoPODCL';

/** The configuration to start from when the command line names none. A user's own saved ones never count unasked. */
export function studioDefaults(): string | undefined {
  const named = process.env[DEFAULTS_VARIABLE]?.trim();
  if (!named)
    return sharedConfigurations().find(({ name }) => name.toLowerCase() === SHARED_DEFAULTS.toLowerCase())?.name;
  try {
    loadConfiguration(named);
  } catch (error) {
    throw error instanceof GeopodError ? errorFrom(error, DEFAULTS_VARIABLE) : error;
  }
  return named;
}
