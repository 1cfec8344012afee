// Prints the benchmark's figures as Markdown tables.

export function median(values) {
  const sorted = values.toSorted((a, b) => a - b);
  return (sorted[(sorted.length - 1) >> 1] + sorted[sorted.length >> 1]) / 2;
}

export const milliseconds = (value) => `${value.toFixed(value < 10 ? 2 : 1)} ms`;
export const kilobytes = (bytes) => `${(bytes / 1000).toFixed(1)} kB`;
export const megabytes = (bytes) => `${(bytes / 1e6).toFixed(1)} MB`;
export const times = (ratio) => `${ratio.toFixed(2)}×`;

export function printTable(title, rows) {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  const line = (row) => `| ${row.map((cell, column) => cell.padEnd(widths[column])).join(' | ')} |`;
  const rule = widths.map((width) => '-'.repeat(width));
  console.log([`\n${title}\n`, ...[rows[0], rule, ...rows.slice(1)].map(line)].join('\n'));
}

const COLUMNS = {
  '': ({ name }) => name,
  Frame: ({ frame }) => milliseconds(median(frame)),
  Fastest: ({ frame }) => milliseconds(Math.min(...frame)),
  'In render()': ({ inRender }) => milliseconds(median(inRender)),
  Draws: ({ drawCalls }) => drawCalls.toLocaleString('en'),
  Triangles: ({ triangles }) => triangles.toLocaleString('en'),
  'Full read': ({ fullRead }) => fullRead.length > 0 && milliseconds(median(fullRead)),
  'Pixels agree': ({ agreement }) => agreement && `${(100 * agreement).toFixed(2)}%`,
  'Wasm in use': ({ liveBytes }) => liveBytes && megabytes(liveBytes),
  'Wasm heap': ({ heapBytes }) => heapBytes && megabytes(heapBytes),
};

/** A row for each contestant, without the columns that none has. */
export function printRace(title, results) {
  const columns = Object.entries(COLUMNS).filter(([, cell]) => results.some(cell));
  const rows = results.map((result) => columns.map(([, cell]) => cell(result) || ''));
  printTable(title, [columns.map(([heading]) => heading), ...rows]);
}
