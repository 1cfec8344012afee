/** The stock effects' GLSL, to read and to start from. Each file is a chunk, fetched when its tab is opened. */
import { schemasAt, valuesOf } from './schema.js';

const NAMES = valuesOf(schemasAt(['cameras', 0, 'effects', 0, 'name'])).map(String);

const stockName = (name: string): string | undefined =>
  NAMES.find((stock) => stock.toLowerCase() === name.toLowerCase());

export const isStockEffect = (name: string): boolean => stockName(name) !== undefined;

export async function stockGlsl(name: string): Promise<string> {
  const file: { default: string } = await import(`../../../../shaders/effects/${stockName(name)}.glsl`);
  return file.default.trimEnd();
}
