/** The HTML that puts a scene on another page. */
import { applyEdits, endOf, treeOf, urlsOf } from './json.js';

export interface Embedding {
  tag: 'camtex-inspector' | 'camtex-playground';
  /** `true` is an attribute with no value; `null` and `false` are left out. */
  attributes: Record<string, string | boolean | null>;
  text: string;
  /** The address of one of the scene's files from any page, or nothing to leave it as it is. */
  locate(url: string): string | undefined;
}

const quote = (text: string): string => `"${text.replace(/[&"<>\n]/g, (char) => `&#${char.charCodeAt(0)};`)}"`;

/** The same scene in a form that cannot end its script element, nor a Markdown HTML block, as a blank line would. */
function forScript(text: string): string {
  return text
    .replace(/<(?=\/|!--)/g, '\\u003c')
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => `    ${line}`)
    .join('\n');
}

export function embedCode({ tag, attributes, text, locate }: Embedding): string {
  const located = urlsOf(treeOf(text)).map((node) => ({
    from: node.offset,
    to: endOf(node),
    insert: JSON.stringify(locate(node.value) ?? node.value),
  }));
  const list = Object.entries(attributes)
    .filter(([, value]) => value)
    .map(([name, value]) => (typeof value === 'string' ? ` ${name}=${quote(value)}` : ` ${name}`));
  return [
    `<script type="module" src=${quote(import.meta.url.replace(/[^/]*$/, 'elements.js'))}></script>`,
    `<${tag}${list.join('')}>`,
    '  <script type="application/json">',
    forScript(applyEdits(text, located)),
    '  </script>',
    `</${tag}>`,
  ].join('\n');
}
