/**
 * The bar between the editor and the inspector, which can be dragged or moved with the arrow keys. Its value is the
 * editor's share of the width, in per cent, and is kept in the CSS property `--share` of its parent.
 */
import { html, type TemplateResult } from 'lit';
import { clamp } from '../../shared/math.js';

const MIN_SHARE = 20;
const MAX_SHARE = 65;
const KEY_STEP = 3;

function parentOf(divider: HTMLElement): HTMLElement {
  return divider.parentElement as HTMLElement;
}

function shareAt(divider: HTMLElement, clientX: number): number {
  const { left, width } = parentOf(divider).getBoundingClientRect();
  return Math.round((100 * (clientX - left)) / width);
}

/** It is measured, because the style sheet decides the share until the user moves the divider. */
function currentShare(divider: HTMLElement): number {
  return shareAt(divider, divider.getBoundingClientRect().left);
}

function setShare(divider: HTMLElement, wanted: number): void {
  const share = clamp(wanted, MIN_SHARE, MAX_SHARE);
  divider.ariaValueNow = String(share);
  parentOf(divider).style.setProperty('--share', `${share}%`);
}

function onFocus(event: FocusEvent): void {
  const divider = event.currentTarget as HTMLElement;
  divider.ariaValueNow = String(currentShare(divider));
}

function onKeyDown(event: KeyboardEvent): void {
  const divider = event.currentTarget as HTMLElement;
  if (event.key === 'ArrowLeft') setShare(divider, currentShare(divider) - KEY_STEP);
  if (event.key === 'ArrowRight') setShare(divider, currentShare(divider) + KEY_STEP);
}

function onPointerDown(event: PointerEvent): void {
  // Without this, the drag would select text.
  event.preventDefault();
  (event.currentTarget as HTMLElement).setPointerCapture(event.pointerId);
}

function onPointerMove(event: PointerEvent): void {
  const divider = event.currentTarget as HTMLElement;
  if (divider.hasPointerCapture(event.pointerId)) setShare(divider, shareAt(divider, event.clientX));
}

export function divider(): TemplateResult {
  return html`
    <div class="divider" role="separator" tabindex="0" aria-label="Width of the editor" aria-orientation="vertical"
      aria-valuemin=${MIN_SHARE} aria-valuemax=${MAX_SHARE} aria-valuenow="35"
      @focus=${onFocus} @keydown=${onKeyDown} @pointerdown=${onPointerDown} @pointermove=${onPointerMove}></div>`;
}
