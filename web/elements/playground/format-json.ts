/** Writes JSON as a person would lay it out. */

/** An object or array stays on one line if it fits in this many columns. The editor's pane is narrow. */
const LINE_WIDTH = 52;

/**
 * Arrays of numbers, and short nested values, take one line. `indent` is that of the line on which the value starts.
 */
export function formatJson(value: unknown, indent = ''): string {
  // JSON.stringify would write null, which the renderer takes as the default. It refuses 1e999, and says where it is.
  if (typeof value === 'number' && !Number.isFinite(value)) return '1e999';
  if (typeof value !== 'object' || value === null) return JSON.stringify(value);

  const isArray = Array.isArray(value);
  const innerIndent = `${indent}  `;
  const items = Object.entries(value).map(([key, item]) => {
    const formatted = formatJson(item, innerIndent);
    return isArray ? formatted : `${JSON.stringify(key)}: ${formatted}`;
  });

  const oneLine = isArray ? `[${items.join(', ')}]` : `{ ${items.join(', ')} }`;
  const isVector = isArray && value.every((item) => typeof item === 'number');
  const isNested = indent !== '';
  if (isVector || (isNested && innerIndent.length + oneLine.length <= LINE_WIDTH)) return oneLine;

  const lines = `\n${innerIndent}${items.join(`,\n${innerIndent}`)}\n${indent}`;
  return isArray ? `[${lines}]` : `{${lines}}`;
}
