/**
 * Remembers which draft each playground of this browser tab has open, so that a reload of the page comes back to it.
 * The record holds a fingerprint of the playground's own scene: if the author has changed that scene, the record no
 * longer applies. It is kept in sessionStorage, in the format that docs/playground.md gives.
 */
import { thisPage } from '../address.js';
import { hashOf } from '../hash.js';
import type { Source } from '../sources/sources.js';
import { type Draft, readDraft } from './drafts.js';

/** A hash of a scene. A collision would only reopen a draft in place of the scene that it came from. */
export function fingerprint({ origin, original }: Source): string {
  return hashOf(origin + original);
}

function storageKey(slot: string): string {
  return `camtex:open:${thisPage()}#${slot}`;
}

/** Without a draft, the record is removed. */
export function rememberOpenDraft(slot: string, ownFingerprint: string, draft: Draft | undefined): void {
  const key = storageKey(slot);
  try {
    if (draft) sessionStorage.setItem(key, JSON.stringify({ version: 1, own: ownFingerprint, draft: draft.id }));
    else sessionStorage.removeItem(key);
  } catch {
    // Nothing is lost: the user can still find the draft in the Drafts dialog.
  }
}

/** `ownFingerprint` is `undefined` when the playground's own scene could not be opened. Any record applies then. */
export function recallOpenDraft(slot: string, ownFingerprint: string | undefined): Draft | undefined {
  try {
    const record = JSON.parse(sessionStorage.getItem(storageKey(slot)) ?? '');
    const applies = ownFingerprint === undefined || record.own === ownFingerprint;
    return record.version === 1 && applies ? readDraft(record.draft) : undefined;
  } catch {
    return undefined;
  }
}
