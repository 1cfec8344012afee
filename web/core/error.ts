/** The error that every part of camtex throws. */
import type { ErrorCode } from './types.js';

/** Where a failure is, as far as that is known. `CamtexError` says what each field means. */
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
  /** A JSON pointer into the scene or patch. */
  readonly path: string | undefined;
  /** Both count from 1. They are in the GLSL for a `shader` error, and otherwise in the JSON text. */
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
