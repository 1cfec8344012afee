/** What a command is, and its help. */

export const EXIT_SUCCESS = 0;
/** The command worked, and found a bad scene or a difference. */
export const EXIT_PROBLEM_FOUND = 1;
/** The command could not do its work: the call was wrong, or the machine lacks something. */
export const EXIT_CANNOT_RUN = 2;

/** A wrong call. Its message is printed with a pointer to the command's help. */
export class UsageError extends Error {}

export interface Option {
  /** What its value looks like in the help, such as `DIR`. A switch has none. */
  value?: string;
  help: string;
}

/** The text of each option that was given, by its name without the dashes. A switch holds the empty string. */
export type OptionValues = Record<string, string | undefined>;

export interface Command {
  summary: string;
  usage: string;
  /** Printed after the options. */
  details: string;
  /** By name, without the dashes. */
  options: Record<string, Option>;
  /** Resolves to the exit status. */
  run(operands: string[], values: OptionValues): Promise<number>;
}

/** Two columns. A help text of several lines stays in its column. */
function optionTable(options: Command['options']): string {
  const rows = Object.entries(options).map(([name, { value, help }]) => ({ flag: `--${name} ${value ?? ''}`, help }));
  rows.push({ flag: '-h, --help', help: 'Show this help' });

  const margin = '  ';
  const flagWidth = Math.max(...rows.map(({ flag }) => flag.length)) + margin.length;
  const nextLine = `\n${margin}${' '.repeat(flagWidth)}`;
  return rows.map(({ flag, help }) => margin + flag.padEnd(flagWidth) + help.replaceAll('\n', nextLine)).join('\n');
}

export function helpFor({ summary, usage, options, details }: Command): string {
  return [`${summary}.`, `Usage: camtex ${usage}`, `Options:\n${optionTable(options)}`, details].join('\n\n');
}
