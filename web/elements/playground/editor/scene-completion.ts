/**
 * Suggests keys and values for the scene, from the schema and from the names that the scene itself defines. Suggestions
 * are inserted as CodeMirror snippets, in which `#{}` is a stop for the cursor and `#{text}` is text to type over.
 */
import {
  type Completion,
  type CompletionContext,
  type CompletionResult,
  snippet,
  startCompletion,
} from '@codemirror/autocomplete';
import { syntaxTree } from '@codemirror/language';
import { findNodeAtLocation, getLocation, type JSONPath, type Node } from 'jsonc-parser';
import { camerasOf, entriesOf, memberOf, objectsOf, stringOf, treeOf } from '../json.js';
import { textOf } from './document-text.js';
import { effectNamesAt } from './effect-names.js';
import { helpForKey, helpForValue, jsonOnOneLine } from './scene-help.js';
import { defaultOf, keysOf, schemasAt, typesOf, valuesOf } from './schema.js';

const CURSOR = '#{}';
const CURSOR_IN_QUOTES = `"${CURSOR}"`;
/** How far past the cursor the next key is looked for. */
const LOOKAHEAD_LENGTH = 200;

/** The unfinished string or bare word that a suggestion will replace. */
interface Token {
  /** Its offset in the text, which for a string is that of the opening quote. */
  start: number;
  /** The part of it that is before the cursor. */
  typed: string;
  isQuoted: boolean;
}

function tokenBeforeCursor({ state, pos }: CompletionContext): Token {
  const line = state.doc.lineAt(pos);
  // Finished strings are blanked out, so that any quote which is left must open the string that the cursor is in.
  const beforeCursor = line.text.slice(0, pos - line.from);
  const blanked = beforeCursor.replace(/"(\\.|[^"\\])*"/g, (string) => ','.repeat(string.length));
  const typed = /"[^"]*$|[\w$]*$/.exec(blanked)?.[0] ?? '';
  return { start: pos - typed.length, typed, isQuoted: typed.startsWith('"') };
}

/** The names, defined elsewhere in the scene, that may be the value at `path`. */
function sceneNamesAt(root: Node | undefined, path: JSONPath): string[] {
  const keysIn = (map: string): string[] => entriesOf(memberOf(root, map)).map(([name]) => name);
  const namesOf = (nodes: Node[]): string[] => nodes.flatMap((node) => stringOf(memberOf(node, 'name')) ?? []);
  // A camera's replacement has a map from tag values to shaders, so there the key can be anything.
  if (path.at(-3) === 'replacement') return keysIn('shaders');
  switch (String(path.at(-1)).toLowerCase()) {
    case 'material':
      return keysIn('materials');
    case 'mesh':
      return keysIn('meshes');
    case 'shader':
    case 'fallback':
      return keysIn('shaders');
    case 'rendercamera':
      return namesOf(camerasOf(root));
    case 'parent':
      return namesOf([...objectsOf(root), ...camerasOf(root)]);
    default:
      return [];
  }
}

/** The snippet that follows a new key: its default, ready to be typed over, or else an empty value of its type. */
function valueSnippet(root: Node | undefined, path: JSONPath): string {
  const schemas = schemasAt(path);
  const [type] = typesOf(schemas);
  const listsStrings = type !== 'array' && typeof valuesOf(schemas)[0] === 'string';
  if (type === 'string' || listsStrings || sceneNamesAt(root, path).length > 0) return CURSOR_IN_QUOTES;

  const defaultValue = defaultOf(schemas);
  if (defaultValue !== undefined) {
    // A brace would end the snippet's field, and an empty array is better with the cursor inside it.
    const json = jsonOnOneLine(defaultValue);
    if (!/[{}]/.test(json) && json !== '[]') return `#{${json}}`;
  }
  if (type === 'array') return `[${CURSOR}]`;
  if (type === 'object') return `{ ${CURSOR} }`;
  return CURSOR;
}

/** A suggestion that replaces the whole token. `makeSnippet` is given what follows the token on its line. */
function suggestion(token: Token, label: string, makeSnippet: (restOfLine: string) => string): Completion {
  return {
    label,
    apply(view, completion, _from, cursor) {
      const afterCursor = view.state.sliceDoc(cursor, view.state.doc.lineAt(cursor).to);
      const restOfToken = token.isQuoted ? /^([\w$/ ]*")?/ : /^\w*/;
      const restLength = restOfToken.exec(afterCursor)?.[0].length ?? 0;
      const template = makeSnippet(afterCursor.slice(restLength));
      // A snippet with no stop would leave the cursor before the new text.
      const withStop = template.includes('#{') ? template : template + CURSOR;
      snippet(withStop)(view, completion, token.start, cursor + restLength);
      // A string value usually has suggestions of its own.
      if (template.includes(CURSOR_IN_QUOTES)) startCompletion(view);
    },
  };
}

/** The keys that the object at `path` may have and does not have yet. Each is inserted with a value. */
function keySuggestions(text: string, token: Token, path: JSONPath): Completion[] {
  const root = treeOf(text);
  const otherKeys = entriesOf(root && findNodeAtLocation(root, path))
    .filter(([, value]) => value.parent?.offset !== token.start)
    .map(([key]) => key.toLowerCase());

  const cursor = token.start + token.typed.length;
  const upToNextKey = token.isQuoted ? /^[\w$]*"\s*"/ : /^\w*\s*"/;
  const comma = upToNextKey.test(text.slice(cursor, cursor + LOOKAHEAD_LENGTH)) ? ',' : '';

  return keysOf(schemasAt(path))
    .filter((key) => !otherKeys.includes(key.toLowerCase()))
    .map((key) => {
      const makeSnippet = (restOfLine: string): string => {
        const hasValue = /^\s*:/.test(restOfLine);
        return hasValue ? `"${key}"` : `"${key}": ${valueSnippet(root, [...path, key])}${comma}`;
      };
      return { ...suggestion(token, key, makeSnippet), info: () => helpForKey([...path, key]) };
    });
}

async function valueSuggestions(text: string, token: Token, path: JSONPath): Promise<Completion[]> {
  const root = treeOf(text);
  const names = [...sceneNamesAt(root, path), ...(await effectNamesAt(root, path))];
  const values = new Set([...names, ...valuesOf(schemasAt(path))]);
  const escapeBraces = (json: string): string => json.replace(/[{}]/g, '\\$&');
  return [...values]
    .filter((value) => (token.isQuoted ? typeof value === 'string' : typeof value !== 'object'))
    .map((value) => ({
      ...suggestion(token, String(value), () => escapeBraces(JSON.stringify(value))),
      info: () => helpForValue(path, value),
    }));
}

export async function completeScene(context: CompletionContext): Promise<CompletionResult | null> {
  const { state, pos, explicit } = context;
  if (syntaxTree(state).resolveInner(pos, -1).name === 'comment') return null;
  const token = tokenBeforeCursor(context);
  // Unless they are asked for, suggestions appear for strings and words, and never for numbers.
  if (!explicit && !/^["a-z$]/i.test(token.typed)) return null;

  const text = textOf(state);
  const { path, isAtPropertyKey } = getLocation(text, token.start);
  return {
    from: token.isQuoted ? token.start + 1 : token.start,
    options: isAtPropertyKey
      ? keySuggestions(text, token, path.slice(0, -1))
      : await valueSuggestions(text, token, path),
    validFor: /^[\w$/]*$/,
  };
}
