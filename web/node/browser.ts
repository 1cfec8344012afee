/** One headless browser for all of a process's renderers. It never keeps the process alive, and never outlives it. */
import type { ChildProcess } from 'node:child_process';
import diagnostics from 'node:diagnostics_channel';
import type { Socket } from 'node:net';
import type { Browser, Page } from 'playwright-core';
import { findBrowser, noBrowser } from './find-browser.js';

/** This list takes the place of Playwright's own. */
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
  '--disable-gpu-watchdog',
  '--disable-quic',
  `--disable-features=${UNWANTED_FEATURES}`,
];

/** How long a browser with no pages waits for the next renderer. */
const LINGER_MS = 10_000;

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;

/** @internal so that the package's types do not need Playwright's, and with them Node's. */
export interface Tab {
  readonly page: Page;
  /** Keeps the process alive until the work is done. Every use of `page` must go through it. */
  during<Result>(work: () => Promise<Result>): Promise<Result>;
  close(): Promise<void>;
}

/** By the browser's path. */
const hosts = new Map<string, Host>();

class Host {
  private readonly browser: Promise<Browser>;
  private child: ChildProcess | undefined;
  private tabs = 0;
  private calls = 0;
  private linger: NodeJS.Timeout | undefined;
  private closing: Promise<void> | undefined;

  constructor(private readonly executablePath: string) {
    if (hosts.size === 0) watchProcess('on');
    hosts.set(executablePath, this);
    this.browser = this.launch();
  }

  private async launch(): Promise<Browser> {
    const { chromium } = await import('playwright-core');
    // Playwright does not hand out the process that it starts, but Node announces each new one.
    const started: ChildProcess[] = [];
    const onSpawn = (message: unknown): void => void started.push((message as { process: ChildProcess }).process);
    diagnostics.subscribe('child_process', onSpawn);
    try {
      const browser = await chromium.launch({
        executablePath: this.executablePath,
        args: FLAGS,
        timeout: 60_000,
        // Playwright's own handlers would take these signals away from the program.
        handleSIGINT: false,
        handleSIGTERM: false,
        handleSIGHUP: false,
      });
      this.child = started.find((child) => child.spawnfile === this.executablePath && child.exitCode === null);
      browser.on('disconnected', () => this.forget());
      return browser;
    } catch (error) {
      this.forget();
      const message = String(error instanceof Error ? error.message : error);
      const said = /\[err\] *(.+)/.exec(message)?.[1] ?? message.split('\n')[0].replace(/^\S+launch: /, '');
      throw noBrowser(`${this.executablePath} did not start as a headless browser (${said}).`);
    } finally {
      diagnostics.unsubscribe('child_process', onSpawn);
    }
  }

  private forget(): void {
    clearTimeout(this.linger);
    if (hosts.get(this.executablePath) !== this) return;
    hosts.delete(this.executablePath);
    if (hosts.size === 0) watchProcess('off');
  }

  private hold(method: 'ref' | 'unref'): void {
    for (const handle of [this.child, ...((this.child?.stdio ?? []) as (Socket | null)[])]) handle?.[method]?.();
  }

  private async during<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.calls++ === 0) this.hold('ref');
    try {
      return await work();
    } finally {
      if (--this.calls === 0) this.hold('unref');
    }
  }

  async openTab(): Promise<Tab> {
    clearTimeout(this.linger);
    this.tabs++;
    const release = (): void => {
      if (--this.tabs === 0) this.linger = setTimeout(() => this.close(), LINGER_MS).unref();
    };
    try {
      const page = await this.during(async () => (await this.browser).newPage());
      return {
        page,
        during: (work) => this.during(work),
        // A page whose browser has gone is closed already.
        close: () => this.during(() => page.close().catch(() => {})).finally(release),
      };
    } catch (error) {
      release();
      throw error;
    }
  }

  close(): Promise<void> {
    this.forget();
    this.closing ??= this.during(async () => (await this.browser).close()).catch(() => {});
    return this.closing;
  }
}

/** Closes the browser now, rather than when the process ends. Renderers that are still open stop working. */
export async function closeBrowser(): Promise<void> {
  await Promise.all([...hosts.values()].map((host) => host.close()));
}

let interrupted = false;

/** Whether a signal is ending the process, so that calls fail for that reason alone. */
export const isInterrupted = (): boolean => interrupted;

/** With no other listener the signal would have ended the process: tidy up, then let it. */
function onSignal(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  interrupted = true;
  void closeBrowser().then(() => process.kill(process.pid, signal));
}

function watchProcess(method: 'on' | 'off'): void {
  process[method]('beforeExit', closeBrowser);
  // Before any `once` listener of the program's, which would otherwise be gone by the time they are counted.
  for (const signal of SIGNALS) process[method === 'on' ? 'prependListener' : 'off'](signal, onSignal);
}

/** @internal `browser` is a path or a command; by default one is looked for. */
export async function openTab(browser: string | undefined): Promise<Tab> {
  const { chromium } = await import('playwright-core');
  const executablePath = findBrowser(browser, chromium.executablePath());
  return (hosts.get(executablePath) ?? new Host(executablePath)).openTab();
}
