/** The names that camtex's own includes define, read from the same text that the compiler is given. */

export interface IncludedName {
  /** As it is written, without a body. A function may have several. */
  declarations: string[];
  /** The includes that define it, as far as a shader may name them. */
  files: string[];
}

export interface Includes {
  /** Those that a shader may name. */
  files: string[];
  names: Map<string, IncludedName>;
}

/** Each matches a whole declaration at the start of a statement, and captures the name. */
const DECLARATIONS = [
  /^# ?define (\w+)(\([^)]*\))?/,
  /^struct (\w+)/,
  /^(?:inline )?\w+ (\w+)\([^)]*\)/,
  /^(?:uniform |static |const )*\w+ (\w+)(\[\w*\])?(?= ?[;=])/,
];
/** Include guards, and the includes' own helpers. */
const PRIVATE_NAME = /^_?camtex|_INCLUDED$/i;

/** The lines outside all braces. A macro's further lines, and a list of parameters that wraps, are joined to the first. */
function topLevelLines(code: string): string[] {
  const joined = code.replace(/\\\n/g, ' ').replace(/([,(])\n/g, '$1 ');
  let depth = 0;
  return joined.split('\n').filter((line) => {
    const isTopLevel = depth === 0;
    depth += line.split('{').length - line.split('}').length;
    return isTopLevel;
  });
}

/** `text` has for each file a form feed, its name, a line break and its code, without comments or indentation. */
export function readIncludes(text: string): Includes {
  const files: string[] = [];
  const names = new Map<string, IncludedName>();
  for (const entry of text.split('\f').slice(1)) {
    const file = entry.slice(0, entry.indexOf('\n'));
    const isPublic = !PRIVATE_NAME.test(file);
    if (isPublic) files.push(file);
    for (const line of topLevelLines(entry)) {
      const [declaration, name] = DECLARATIONS.map((pattern) => pattern.exec(line)).find(Boolean) ?? [];
      if (!declaration || !name || PRIVATE_NAME.test(name)) continue;
      const known = names.get(name) ?? { declarations: [], files: [] };
      if (!known.declarations.includes(declaration)) known.declarations.push(declaration);
      if (isPublic && !known.files.includes(file)) known.files.push(file);
      names.set(name, known);
    }
  }
  return { files, names };
}

let loading: Promise<Includes> | undefined;

/** If the text cannot be fetched there are no names, and the renderer reports the failure. */
export function loadIncludes(): Promise<Includes> {
  loading ??= import('../../../core/includes-text.js').then(
    ({ text }) => readIncludes(text),
    () => readIncludes(''),
  );
  return loading;
}
