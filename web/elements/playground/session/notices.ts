/** What the playground tells the user about the open scene, in the bar under its toolbar. */
import { type Files, fileNameOf } from '../sources/files.js';

export interface Notice {
  text: string;
  isError?: boolean;
  /** Whether the next keystroke takes the notice away. */
  untilEdit?: boolean;
  /** A button beside the text. */
  action?: { label: string; run(): void } | undefined;
}

/** More files than this are counted and not named. */
const MAX_NAMED_FILES = 3;

export const notices = {
  wasReset: (undo: () => void): Notice => ({
    text: 'Back to the original.',
    action: { label: 'Undo', run: undo },
    untilEdit: true,
  }),

  editResumed: (name: string, reset: () => void): Notice => ({
    text: `This is your earlier edit of ${name}.`,
    action: { label: 'Reset it', run: reset },
    untilEdit: true,
  }),

  originalChanged: (name: string, openEdit: () => void): Notice => ({
    text: `${name} has changed since you edited it here. Your edit is kept as a draft.`,
    action: { label: 'Open my edit', run: openEdit },
  }),

  encodingGuessed: (name: string): Notice => ({
    text: `${name} is not UTF-8, and was read as Windows-1252. Save it as UTF-8.`,
  }),

  /** `included` and `leftOut` are the titles of camera textures. */
  verdict: (object: string, included: string[], leftOut: string[], explain: () => void): Notice => {
    const parts = [
      included.length > 0 && `in ${new Intl.ListFormat('en-GB').format(included)}`,
      leftOut.length > 0 && `not in ${new Intl.ListFormat('en-GB', { type: 'disjunction' }).format(leftOut)}`,
    ];
    return {
      text: `With this shader, the ${object} is ${parts.filter(Boolean).join(', but ')}.`,
      action: leftOut.length > 0 ? { label: 'Why not?', run: explain } : undefined,
    };
  },

  /** `showAlone` opens a shader that is among the files in a scene of its own. */
  filesAdded: (files: Files, showAlone: (() => void) | undefined): Notice => {
    const names = files.size > MAX_NAMED_FILES ? `${files.size} files` : [...files.keys()].map(fileNameOf).join(', ');
    return { text: `The scene can now use ${names}.`, action: showAlone && { label: 'Show it alone', run: showAlone } };
  },

  filesNotStored: (error: unknown): Notice => ({
    text: `After a reload, drop the files again: the browser did not keep them (${error}).`,
  }),

  notStored: (isEdited: boolean, reason: string, download: () => void): Notice => ({
    text: `This browser cannot keep ${isEdited ? 'your edit' : 'this scene'}: ${reason}.`,
    isError: true,
    action: { label: 'Download it', run: download },
  }),
};
