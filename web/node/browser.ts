/**
 * One headless browser for all of a process's renderers. It never keeps the process alive, and never outlives it.
 *
 * Node stays alive for as long as a child process or one of its pipes is referenced. So the browser's are referenced
 * only while a call is in progress, and a program that forgets to dispose of a renderer still ends. The browser is
 * closed when the program is about to end, or when a signal would end it.
 */
import type { ChildProcess } from 'node:child_process';
import diagnostics from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import type { Browser, Page } from 'playwright-core';
import { findBrowser, noBrowserError } from './find-browser.js';

/** Chromium heeds only the last --disable-features flag, so this list takes the place of Playwright's own. */
const UNWANTED_FEATURES = [
  // Even headless, each window loads the address bar's pop-ups, which is about a third of the work of starting.
  'WebUIOmniboxPopup',
  'WebUIOmniboxAimPopup',
  // These use the network unasked.
  'AimEnabled',
  'MediaRouter',
  'NetworkTimeServiceQuerying',
  'OptimizationHints',
  'PreconnectToSearch',
  'msForceBrowserSignIn',
];

const FLAGS = [
  // Software WebGL needs no GPU, and keeps the machine's own driver out of the pixels.
  '--use-angle=swiftshader',
  '--enable-unsafe-swiftshader',
  '--disable-gpu-watchdog', // a heavy frame in software can take long enough to be taken for a hang
  '--disable-quic',
  `--disable-features=${UNWANTED_FEATURES.join(',')}`,
];

const LAUNCH_TIMEOUT_MS = 60_000;
/** How long a browser with no pages waits for the next renderer. */
const LINGER_MS = 10_000;

/** The signals that end a process by default. */
const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/**
 * A page of the shared browser.
 * @internal so that the package's types do not need Playwright's, and with them Node's.
 */
export interface Tab {
  readonly page: Page;
  /** Keeps the process alive until the work is done. Every use of `page` must go through it. */
  keepAlive<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** The browsers that are running or starting, by the path of their program. */
const browsers = new Map<string, SharedBrowser>();

/** The browser's own first complaint, which Playwright quotes after "[err]", or else Playwright's first line. */
function launchFailure(error: unknown): string {
  const message = String(error instanceof Error ? error.message : error);
  const [firstLine] = message.split('\n');
  return /\[err\] *(.+)/.exec(message)?.[1] ?? firstLine.replace(/^\S+launch: /, '');
}

class SharedBrowser {
  private readonly browser: Promise<Browser>;
  private child: ChildProcess | undefined;
  private openTabs = 0;
  private callsInProgress = 0;
  private lingerTimer: NodeJS.Timeout | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly executablePath: string) {
    if (browsers.size === 0) addProcessListeners();
    browsers.set(executablePath, this);
    this.browser = this.launch();
  }

  async openTab(): Promise<Tab> {
    clearTimeout(this.lingerTimer);
    this.openTabs++;
    try {
      const page = await this.keepAlive(async () => (await this.browser).newPage());
      return {
        page,
        keepAlive: (work) => this.keepAlive(work),
        // Closing fails only for a page whose browser has gone, and that page is closed already.
        close: () => this.keepAlive(() => page.close().catch(() => {})).finally(() => this.onTabClosed()),
      };
    } catch (error) {
      this.onTabClosed();
      throw error;
    }
  }

  /** Never rejects, since a browser that did not start, or has gone, is as good as closed. */
  close(): Promise<void> {
    this.unregister();
    this.closing ??= this.keepAlive(async () => (await this.browser).close()).catch(() => {});
    return this.closing;
  }

  private async launch(): Promise<Browser> {
    const { chromium } = await import('playwright-core');
    // Playwright does not hand out the process that it starts, but Node announces each new one.
    const spawned: ChildProcess[] = [];
    const onSpawn = (message: unknown): void => {
      spawned.push((message as { process: ChildProcess }).process);
    };
    diagnostics.subscribe('child_process', onSpawn);
    try {
      const browser = await chromium.launch({
        executablePath: this.executablePath,
        args: FLAGS,
        timeout: LAUNCH_TIMEOUT_MS,
        // Playwright's own handlers would take these signals away from the program.
        handleSIGINT: false,
        handleSIGTERM: false,
        handleSIGHUP: false,
      });
      this.child = spawned.find((child) => child.spawnfile === this.executablePath && child.exitCode === null);
      browser.on('disconnected', () => this.unregister());
      return browser;
    } catch (error) {
      this.unregister();
      throw noBrowserError(`${this.executablePath} did not start as a headless browser (${launchFailure(error)}).`);
    } finally {
      diagnostics.unsubscribe('child_process', onSpawn);
    }
  }

  private onTabClosed(): void {
    this.openTabs--;
    if (this.openTabs === 0) this.lingerTimer = setTimeout(() => this.close(), LINGER_MS).unref();
  }

  /** After this, the next renderer starts a new browser. */
  private unregister(): void {
    clearTimeout(this.lingerTimer);
    if (browsers.get(this.executablePath) !== this) return;
    browsers.delete(this.executablePath);
    if (browsers.size === 0) removeProcessListeners();
  }

  /** All that would keep Node alive: the browser's process, and the pipes to it. */
  private handles(): (ChildProcess | Socket)[] {
    if (!this.child) return [];
    const pipes = (this.child.stdio as (Socket | null)[]).filter((pipe): pipe is Socket => Boolean(pipe?.ref));
    return [this.child, ...pipes];
  }

  private async keepAlive<Result>(work: () => Promise<Result>): Promise<Result> {
    this.callsInProgress++;
    for (const handle of this.handles()) handle.ref();
    try {
      return await work();
    } finally {
      this.callsInProgress--;
      if (this.callsInProgress === 0) {
        for (const handle of this.handles()) handle.unref();
      }
    }
  }
}

/** Closes the browser now, rather than when the process ends. Renderers that are still open stop working. */
export async function closeBrowser(): Promise<void> {
  await Promise.all([...browsers.values()].map((browser) => browser.close()));
}

let interrupted = false;

/** Whether a signal is ending the process, so that calls fail for that reason alone. */
export function isInterrupted(): boolean {
  return interrupted;
}

/**
 * Listening for a signal stops it from ending the process. If the program listens too, the rest is its business.
 * Otherwise this closes the browsers, which removes the listener, and sends the signal again.
 */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  interrupted = true;
  void closeBrowser().then(() => process.kill(process.pid, signal));
}

function addProcessListeners(): void {
  process.on('beforeExit', closeBrowser);
  // These go first, since a `once` listener of the program's would otherwise be gone by the time they are counted.
  for (const signal of SIGNALS) process.prependListener(signal, onSignal);
}

function removeProcessListeners(): void {
  process.off('beforeExit', closeBrowser);
  for (const signal of SIGNALS) process.off(signal, onSignal);
}

/**
 * Opens a page, and starts the browser if need be. `browser` is a path or a command; by default one is looked for.
 * @internal
 */
export async function openTab(browser: string | undefined): Promise<Tab> {
  const { chromium } = await import('playwright-core');
  const executablePath = findBrowser(browser, chromium.executablePath());
  const shared = browsers.get(executablePath) ?? new SharedBrowser(executablePath);
  return shared.openTab();
}
