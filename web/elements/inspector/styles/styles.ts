/** All the inspector's styles. Where two rules are equally specific, the one in the later sheet wins. */
import type { CSSResult } from 'lit';
import { controlStyles, themeStyles } from '../../shared/theme.js';
import { drawerStyles } from './drawers.js';
import { layoutStyles } from './layout.js';
import { messageStyles } from './messages.js';
import { panelStyles } from './panel.js';
import { readoutStyles } from './readout.js';
import { toolbarStyles } from './toolbar.js';

export const inspectorStyles: CSSResult[] = [
  themeStyles,
  controlStyles,
  layoutStyles,
  panelStyles,
  readoutStyles,
  messageStyles,
  toolbarStyles,
  drawerStyles,
];
