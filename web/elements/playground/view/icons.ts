/** The playground's icons, as SVG paths on a 16 × 16 grid. */
import type { TemplateResult } from 'lit';
import { lineIcon } from '../../shared/markup.js';

const PATHS = {
  open: 'M2 12.5v-9h4l1.5 1.5H13v2M2 12.5 4 7h10.5l-2 5.5z',
  drafts: 'M8 2a6 6 0 1 0 0 12A6 6 0 0 0 8 2M8 5v3l2 1.5',
  reset: 'M2.5 2.5V6H6M2.8 6a5.5 5.5 0 1 1 0 4',
  download: 'M8 2v8M5 7.5l3 3 3-3M3 13.5h10',
  embed: 'M5 4.5 1.5 8 5 11.5M11 4.5 14.5 8 11 11.5M9 3 7 13',
  share: 'M7 4.5 8.3 3.2a3.2 3.2 0 0 1 4.5 4.5L11.5 9M9 11.5l-1.3 1.3a3.2 3.2 0 0 1-4.5-4.5L4.5 7M6 10l4-4',
  close: 'M4 4l8 8M12 4l-8 8',
};

export type IconName = keyof typeof PATHS;

export function icon(name: IconName): TemplateResult {
  return lineIcon(PATHS[name]);
}
