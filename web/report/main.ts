/** The script of a report's page, which web/testing/report.ts writes. It lists the comparisons, failures first. */
import { html, nothing, render, type TemplateResult } from 'lit';
import type { TextureName } from '../core/types.js';
import type { Markup } from '../elements/shared/markup.js';
import {
  DATA_ELEMENT_ID,
  type PackedPixels,
  type ReportData,
  type ReportItem,
  type ReportSection,
} from '../testing/report-data.js';
import { Compared } from './compared.js';
import { STYLES } from './styles.js';
import { Viewer } from './viewer.js';

/** So many comparisons show their pictures from the start. Each one's pixels are unpacked only while it does. */
const OPEN_AT_FIRST = 4;

const viewers = new WeakMap<HTMLDetailsElement, Viewer>();

async function togglePictures(details: HTMLDetailsElement, name: TextureName, pixels: PackedPixels): Promise<void> {
  const compared = details.open ? await Compared.unpack(name, pixels) : undefined;
  viewers.get(details)?.remove();
  viewers.delete(details);
  // It may have been closed again meanwhile.
  if (compared && details.open) viewers.set(details, new Viewer(details, compared));
}

function pictures({ name, pixels }: ReportItem, isOpen: boolean): Markup {
  if (!name || !pixels) return nothing;
  if (pixels === 'too large') return html`<p class="note">Its pictures are left out, to keep this file small.</p>`;
  const toggle = (event: Event): Promise<void> => togglePictures(event.target as HTMLDetailsElement, name, pixels);
  return html`<details ?open=${isOpen} @toggle=${toggle}>
    <summary>Pictures <span>${pixels.width} × ${pixels.height}</span></summary></details>`;
}

function causeList({ causes }: ReportItem): Markup {
  if (causes.length === 0) return nothing;
  return html`<ul class="causes" aria-label="Causes">
    ${causes.map(({ id, message }) => html`<li><code>${id}</code> <span>${message}</span></li>`)}</ul>`;
}

function card(item: ReportItem, isOpen: boolean): TemplateResult {
  return html`<article>
    <h2><span class="verdict ${item.pass ? 'pass' : 'fail'}">${item.pass ? 'Passes' : 'Fails'}</span>
      <span>${item.name}</span> <span class="title">${item.title}</span></h2>
    <p class="message">${item.message}</p>
    ${causeList(item)}${pictures(item, isOpen)}
  </article>`;
}

/** Says what the limits of the file have left out of a section. */
function omissions({ count, items, maxMegabytes }: ReportSection, verb: string): Markup {
  const withoutPictures = items.filter(({ pixels }) => pixels === 'too large').length;
  const sentences = [
    count > items.length && `Only the first ${items.length} of the ${count} that ${verb} are listed.`,
    withoutPictures > 0 &&
      `Pictures are left out for ${withoutPictures} of those that ${verb}: the file has ${maxMegabytes} MB for them.`,
  ].filter(Boolean);
  return sentences.length > 0 ? html`<p class="note">${sentences.join(' ')}</p>` : nothing;
}

function headline({ failed, passed }: ReportData): string {
  const total = failed.count + passed.count;
  if (total === 0) return 'Nothing was compared';
  if (total === 1) return failed.count ? 'The comparison fails' : 'The comparison passes';
  if (failed.count === 0) return `All ${total} comparisons pass`;
  return `${failed.count} of ${total} comparisons ${failed.count === 1 ? 'fails' : 'fail'}`;
}

function page(data: ReportData): TemplateResult {
  const { failed, passed } = data;
  const mostWanted = failed.count > 0 ? failed : passed;
  const opened = mostWanted.items.filter(({ pixels }) => typeof pixels === 'object').slice(0, OPEN_AT_FIRST);
  return html`<div class="root"><main>
    <header>
      <p class="brand">camtex report</p>
      <h1>${headline(data)}</h1>
      <p id="keys" class="note">Point at a picture, tap it or use the arrow keys to read a pixel. Pinch, or press + and −, to zoom.</p>
      ${omissions(failed, 'fail')}${omissions(passed, 'pass')}
    </header>
    ${[...failed.items, ...passed.items].map((item) => card(item, opened.includes(item)))}
  </main></div>`;
}

const data: ReportData = JSON.parse(document.getElementById(DATA_ELEMENT_ID)?.textContent ?? '');
document.title = `${headline(data)} · camtex report`;
document.adoptedStyleSheets = STYLES.map(({ styleSheet }) => styleSheet as CSSStyleSheet);
render(page(data), document.body);
