import type { ErrorCode } from './types.js';

export interface ErrorPlace {
  path?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
}

/** Every failure of camtex. Its message gives the cause, then the place if there is one. */
export class CamtexError extends Error {
  override readonly name: string = 'CamtexError';
  readonly code: ErrorCode;
  /** The message without the place. */
  readonly reason: string;
  /** JSON pointer into the scene or patch. */
  readonly path: string | undefined;
  /** From 1: in the GLSL for a `shader` error, else in the JSON text. */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(code: ErrorCode, reason: string, { path, line, column }: ErrorPlace = {}) {
    const place = [path, line && `line ${line}`, column && `column ${column}`].filter(Boolean);
    super(place.length > 0 ? `${reason} (at ${place.join(', ')})` : reason);
    this.code = code;
    this.reason = reason;
    this.path = path;
    this.line = line;
    this.column = column;
  }
}
