/**
 * The drawers that open under the toolbar. A new one takes a name in `DrawerName`, a row here and a file beside this.
 */
import { html, nothing, type TemplateResult } from 'lit';
import type { Markup } from '../../shared/markup.js';
import { type IconName, icon } from '../icons.js';
import type { DrawerName, InspectorState } from '../state/state.js';
import { cameraDrawer } from './camera.js';
import { helpDrawer } from './help.js';
import { missingDrawer } from './missing.js';
import { saveDrawer } from './save.js';
import { currentSurvey } from './survey.js';

interface Drawer {
  icon: IconName;
  /** The tooltip of its button, and the button's name for screen readers. */
  label: string;
  /** Whether the label is also written on the button, where there is room. */
  showsLabel?: boolean;
  /** How many things in the drawer deserve a look. The button shows the count unless it is 0. */
  count?(state: InspectorState): number | undefined;
  /** Called only while there is a frame on screen. */
  render(state: InspectorState): Markup;
}

/** In the order of their buttons. */
const DRAWERS: Record<DrawerName, Drawer> = {
  camera: {
    icon: 'camera',
    label: 'Camera',
    showsLabel: true,
    count: (state) => state.session?.frame?.info.notices.length,
    render: cameraDrawer,
  },
  missing: {
    icon: 'missing',
    label: 'Why is it missing?',
    showsLabel: true,
    count: (state) => currentSurvey(state)?.missingCount,
    render: missingDrawer,
  },
  save: { icon: 'save', label: 'Save a texture', render: saveDrawer },
  help: { icon: 'help', label: 'Pointer and keys', render: helpDrawer },
};

function drawerButton(state: InspectorState, name: DrawerName): TemplateResult {
  const drawer = DRAWERS[name];
  const { label, showsLabel } = drawer;
  const count = drawer.count?.(state);
  const toggle = (): void => state.set({ drawer: state.drawer === name ? null : name, drawerError: '' });
  return html`
    <button class=${showsLabel ? 'tab' : 'icon'} title=${label} aria-label=${count ? `${label} ${count}` : label}
      aria-expanded=${state.drawer === name} ?disabled=${!state.session?.frame} @click=${toggle}>
      ${icon(drawer.icon)}${showsLabel ? html`<span class="label">${label}</span>` : nothing}
      ${count ? html`<span class="count">${count}</span>` : nothing}
    </button>`;
}

export function drawerButtons(state: InspectorState): TemplateResult {
  const names = Object.keys(DRAWERS) as DrawerName[];
  return html`<div class="group drawers">${names.map((name) => drawerButton(state, name))}</div>`;
}

export function openDrawer(state: InspectorState): Markup {
  if (!state.drawer || !state.session?.frame) return nothing;
  return html`
    <div class="drawer" part="drawer">
      ${DRAWERS[state.drawer].render(state)}
      ${state.drawerError ? html`<p class="notice bad" role="alert">${state.drawerError}</p>` : nothing}
    </div>`;
}
