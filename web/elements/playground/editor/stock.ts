/** The stock effects' GLSL and keys, for the user to study and to start from. */
import { schemasAt, valuesOf } from './schema.js';
import type { StockKeys } from './stock-copy.js';

const STOCK_NAMES = valuesOf(schemasAt(['cameras', 0, 'effects', 0, 'name'])).map(String);

/** A scene may write the name in any letter case. This is how the effect's file spells it. */
function stockName(name: string): string | undefined {
  return STOCK_NAMES.find((stock) => stock.toLowerCase() === name.toLowerCase());
}

export function isStockEffect(name: string): boolean {
  return stockName(name) !== undefined;
}

/** The bundler makes a chunk of each file that this import could name, and each is fetched when its tab is opened. */
export async function stockGlsl(name: string): Promise<string> {
  const file: { default: string } = await import(`../../../../shaders/effects/${stockName(name)}.glsl`);
  return file.default.trimEnd();
}

/** What the JSON file beside a stock effect's GLSL holds. An effect of one step has no such file, and no keys. */
export async function stockKeys(name: string): Promise<StockKeys> {
  let file: Promise<{ default: StockKeys }>;
  try {
    file = import(`../../../../shaders/effects/${stockName(name)}.json`);
  } catch {
    // The bundler's import throws at once for a file that it never saw. A failed fetch rejects, and is not caught here.
    return {};
  }
  return (await file).default;
}
