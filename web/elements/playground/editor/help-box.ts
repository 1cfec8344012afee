/** Help tooltips. */
import type { Extension } from '@codemirror/state';
import { hoverTooltip } from '@codemirror/view';

function createElement(tag: string, text = ''): HTMLElement {
  const element = document.createElement(tag);
  element.textContent = text;
  return element;
}

/** A title and some paragraphs, in which words between backticks are set as code. Nothing is parsed as HTML. */
export function helpBox(title: string, paragraphs: string[]): HTMLElement {
  const box = createElement('div');
  box.className = 'cm-help';
  box.append(createElement('code', title));
  for (const text of paragraphs) {
    // Splitting at the backticks gives prose and code in turn.
    const pieces = text.split('`').map((piece, index) => (index % 2 === 1 ? createElement('code', piece) : piece));
    const paragraph = createElement('p');
    paragraph.append(...pieces);
    box.append(paragraph);
  }
  return box;
}

type Help = HTMLElement | undefined;

/** Shows the help, if there is any, for the word under the pointer. */
export function hoverOverWords(helpFor: (word: string) => Help | Promise<Help>): Extension {
  return hoverTooltip(
    async ({ state }, position) => {
      const word = state.wordAt(position);
      const dom = word && (await helpFor(state.sliceDoc(word.from, word.to)));
      return word && dom ? { pos: word.from, end: word.to, above: true, create: () => ({ dom }) } : null;
    },
    { hideOnChange: true },
  );
}
