/** The error that every part of camtex throws. */
import type { ErrorCode } from './types.js';

/** Where a failure is, as far as that is known. `CamtexError` says what each field means. */
export interface ErrorPlace {
  path?: string | undefined;
  file?: string | undefined;
  line?: number | undefined;
  column?: number | undefined;
}

/** A place in a shader file comes first, as a compiler writes it. A place in the scene follows the cause. */
function messageOf(reason: string, { path, file, line, column }: ErrorPlace): string {
  const inFile = file ? `${[file, line, column].filter(Boolean).join(':')}: ` : '';
  const inScene = (file ? [path] : [path, line && `line ${line}`, column && `column ${column}`]).filter(Boolean);
  return inScene.length > 0 ? `${inFile}${reason} (at ${inScene.join(', ')})` : inFile + reason;
}

/** Every failure of camtex. Its message gives the cause, and the place if there is one. */
export class CamtexError extends Error {
  override readonly name: string = 'CamtexError';
  readonly code: ErrorCode;
  /** The message without the place. */
  readonly reason: string;
  /** A JSON pointer into the scene or patch. */
  readonly path: string | undefined;
  /** The shader file or include that the error is in, by its path from the scene. */
  readonly file: string | undefined;
  /**
   * Both count from 1. They are in `file` if there is one. Otherwise they are in the code at `path` for a `shader`
   * error, and in the JSON text for any other.
   */
  readonly line: number | undefined;
  readonly column: number | undefined;

  constructor(code: ErrorCode, reason: string, place: ErrorPlace = {}) {
    super(messageOf(reason, place));
    this.code = code;
    this.reason = reason;
    this.path = place.path;
    this.file = place.file;
    this.line = place.line;
    this.column = place.column;
  }
}
