/** A progress bar for a sequence of frames, on standard error. */

const BAR_CELLS = 24;
const DEFAULT_COLUMNS = 80;
/** The terminal's code to erase from the cursor to the end of the line. */
const ERASE_TO_END = '\x1b[K';

/** As minutes and seconds, such as 2:05. */
function formatDuration(seconds: number): string {
  return `${Math.floor(seconds / 60)}:${String(seconds % 60).padStart(2, '0')}`;
}

/** It appears when it is made. It draws nothing for a single frame, or where standard error is not a terminal. */
export class ProgressBar {
  private readonly startMs = performance.now();
  private done = 0;

  constructor(private readonly total: number) {
    this.draw();
  }

  /** Counts one more frame as done. */
  advance(): void {
    this.done++;
    this.draw();
  }

  /** Wipes the bar, so that other text can be printed. */
  clear(): void {
    this.replaceLine('');
  }

  private draw(): void {
    const { done, total } = this;
    const bar = '█'.repeat(Math.floor((BAR_CELLS * done) / total)).padEnd(BAR_CELLS, '░');
    let line = `${bar} ${done}/${total} frames`;
    if (done > 0) {
      const secondsPerFrame = (performance.now() - this.startMs) / 1000 / done;
      line += `, ${formatDuration(Math.ceil(secondsPerFrame * (total - done)))} left`;
    }
    this.replaceLine(line);
  }

  private replaceLine(line: string): void {
    const { stderr } = process;
    if (!stderr.isTTY || this.total <= 1) return;
    // A line that reached the last column would wrap, and could not be overwritten.
    const width = (stderr.columns || DEFAULT_COLUMNS) - 1;
    stderr.write(`\r${line.slice(0, width)}${ERASE_TO_END}`);
  }
}
