/** What the Share and Embed buttons copy: a link or HTML that shows the open scene to somebody else. */
import type { Node } from 'jsonc-parser';
import type { SceneElement } from '../shared/scene-element.js';
import { relativeToPage, shareLink } from './address.js';
import { formatJson } from './format-json.js';
import { endOf, fileReferencesOf, treeOf } from './json.js';
import type { OpenScene } from './session/open-scene.js';
import type { ShaderFile } from './session/shader-files.js';
import { isShaderFile } from './shaderlab.js';
import { DROPPED_ROOT, fileNameOf, findFile } from './sources/files.js';
import { packLink } from './sources/link.js';
import { applyEdits, type Edit, indentAt } from './text-edits.js';

export type EmbedTag = 'camtex-inspector' | 'camtex-playground';

export interface Shareable {
  text: string;
  /** Why it may not work for somebody else. */
  warnings: string[];
}

/** Past this many characters, chat and mail programs start to cut links. */
const LONG_LINK_LENGTH = 8000;

/** The absolute URL of a file that the scene names, or `undefined` if only this browser has the file. */
function publicUrl({ source: { baseUrl, files } }: OpenScene, address: string): string | undefined {
  if (!URL.canParse(address, baseUrl)) return undefined;
  const url = new URL(address, baseUrl).href;
  if (url.startsWith('data:')) return url;
  const isDropped = url.startsWith(DROPPED_ROOT) || findFile(files, url) !== undefined;
  return isDropped ? undefined : url;
}

/** `shadersLeftOut` names the shader files that the carrier cannot hold. */
function localFileWarnings(scene: OpenScene, carrier: 'link' | 'code', shadersLeftOut: string[] = []): string[] {
  const addresses: string[] = fileReferencesOf(treeOf(scene.text)).map((node) => node.value);
  const localAddresses = addresses.filter((address) => !scene.shaders.fileAt(address) && !publicUrl(scene, address));
  const names = new Set([...localAddresses.map(fileNameOf), ...shadersLeftOut]);
  if (names.size === 0) return [];
  return [`The ${carrier} cannot hold ${[...names].join(', ')}. Put files on the web, and name them by URL.`];
}

function isLoopbackPage(): boolean {
  return /^(localhost|127\.[\d.]+|\[::1\])$/.test(location.hostname);
}

/** A link to this page that opens the scene in `playground`. Rejects if the scene is too large. */
export async function makeShareLink(playground: Element, scene: OpenScene): Promise<Shareable> {
  const { name, baseUrl } = scene.source;
  const entries = scene.shaders.list.map(({ requestedAs, text }) => [relativeToPage(requestedAs), text]);
  const files = entries.length > 0 ? Object.fromEntries(entries) : undefined;
  const link = shareLink(playground, await packLink({ name, text: scene.text, base: relativeToPage(baseUrl), files }));

  const warnings = localFileWarnings(scene, 'link');
  if (isLoopbackPage()) {
    warnings.push('This address is on your own machine. The part from # on works with any copy of this page.');
  }
  if (link.length > LONG_LINK_LENGTH) warnings.push(`At ${link.length} characters, some programs will cut it short.`);
  return { text: link, warnings };
}

function quoteAttribute(value: string): string {
  return `"${value.replace(/[&"<>\n]/g, (character) => `&#${character.charCodeAt(0)};`)}"`;
}

/** The playground's attributes that are worth carrying to another page, each after a space. */
function embedAttributes({ views, autoplay, webgl, alt }: SceneElement): string {
  let attributes = '';
  if (views) attributes += ` views=${quoteAttribute(views)}`;
  if (autoplay) attributes += ' autoplay';
  if (webgl !== 'auto' && String(webgl)) attributes += ` webgl=${quoteAttribute(String(webgl))}`;
  if (alt) attributes += ` alt=${quoteAttribute(alt)}`;
  return attributes;
}

/** Whether its text is only in this browser. */
function isLocal({ isEdited, url }: ShaderFile): boolean {
  return isEdited || url.startsWith(DROPPED_ROOT);
}

/** Whether the shader files can be written into the scene as `source`. An include has no such place. */
function canInlineShaders({ shaders }: OpenScene): boolean {
  return shaders.list.every(({ name }) => isShaderFile(name));
}

/** Makes the URL in `node` absolute, or puts in its place a shader file that only this browser has. */
function portableReference(scene: OpenScene, node: Node): Edit {
  const shader = scene.shaders.fileAt(node.value);
  if (shader && isLocal(shader) && node.parent && canInlineShaders(scene)) {
    const lines = formatJson(shader.text.split('\n'), indentAt(scene.text, node.offset));
    return { from: node.parent.offset, to: endOf(node), insert: `"source": ${lines}` };
  }
  return { from: node.offset, to: endOf(node), insert: JSON.stringify(publicUrl(scene, node.value) ?? node.value) };
}

/** The scene's text in a form that works from any page. */
function portableText(scene: OpenScene): string {
  const edits = fileReferencesOf(treeOf(scene.text)).map((node) => portableReference(scene, node));
  return applyEdits(scene.text, edits);
}

/**
 * The same scene, indented, in a form that is safe inside a script element. A `</` or a `<!--` could end the script or
 * hide its end, so the `<` is escaped. A blank line would end an HTML block in Markdown, so those are dropped.
 */
function asScriptContent(text: string): string {
  return text
    .replace(/<(?=\/|!--)/g, '\\u003c')
    .split('\n')
    .filter((line) => line.trim())
    .map((line) => `    ${line}`)
    .join('\n');
}

/** HTML that shows the scene in an element of the given tag. */
export function makeEmbedCode(playground: SceneElement, scene: OpenScene, tag: EmbedTag): Shareable {
  // This code runs from a chunk that the build puts beside elements.js.
  const scriptUrl = import.meta.url.replace(/[^/]*$/, 'elements.js');
  const lines = [
    `<script type="module" src=${quoteAttribute(scriptUrl)}></script>`,
    `<${tag}${embedAttributes(playground)}>`,
    '  <script type="application/json">',
    asScriptContent(portableText(scene)),
    '  </script>',
    `</${tag}>`,
  ];

  const localShaders = scene.shaders.list.filter(isLocal).map(({ name }) => name);
  const warnings = localFileWarnings(scene, 'code', canInlineShaders(scene) ? [] : localShaders);
  if (isLoopbackPage()) {
    warnings.push("The script's address is on your own machine. Host camtex's dist folder, and point src at it.");
  }
  return { text: lines.join('\n'), warnings };
}
