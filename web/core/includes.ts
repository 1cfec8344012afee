/** The host's part in #include. The user's includes are assets, and only the host knows why one could not be had. */
import { CamtexError } from './error.js';

export interface MissingInclude {
  /** As the loader asked for it. */
  url: string;
  cause: string;
}

/** If the compiler's error is that it lacks one of these files, adds why that file could not be fetched. */
export function withIncludeCause(error: unknown, missing: MissingInclude[]): unknown {
  if (!(error instanceof CamtexError) || error.code !== 'shader' || !/include/i.test(error.reason)) return error;
  const named = missing.find(({ url }) => error.reason.includes(url.slice(url.lastIndexOf('/') + 1)));
  return named ? new CamtexError(error.code, `${error.reason} ${named.cause}`, error) : error;
}
