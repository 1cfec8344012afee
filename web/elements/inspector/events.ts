/** The types of the inspector's events. */
import type { Pick } from '../../index.js';

/** The `detail` of a `pick` event. */
export interface PickDetail extends Pick {
  pinned: boolean;
}
