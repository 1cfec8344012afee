/** A progress bar on standard error. It draws nothing unless that is a terminal. */

export interface Progress {
  advance(): void;
  /** Wipes the bar, so that other text can be printed. */
  clear(): void;
}

const BAR_CELLS = 24;

export function startProgress(total: number): Progress {
  const { stderr } = process;
  const started = performance.now();
  let done = 0;
  const write = (line: string): void => {
    if (stderr.isTTY && total > 1) stderr.write(`\r${line.slice(0, (stderr.columns || 80) - 1)}\x1b[K`);
  };
  function draw(): void {
    const bar = '█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░');
    const seconds = Math.ceil(((performance.now() - started) / 1000 / done) * (total - done));
    const left = done > 0 ? `, ${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')} left` : '';
    write(`${bar} ${done}/${total} frames${left}`);
  }
  draw();
  return {
    advance() {
      done++;
      draw();
    },
    clear: () => write(''),
  };
}
