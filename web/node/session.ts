/** One renderer's page in the headless browser, and the means of sending it commands. */
import { CamtexError } from '../core/error.js';
import { isInterrupted, openTab, type Tab } from './browser.js';
import { type Channel, openChannel } from './channel.js';
import { causeOf, withPaths } from './files.js';
import type { Command, Failure, PageGlobals, PageMessageHandler, Reply } from './protocol.js';

/** Rebuilds in Node an error that the page threw. */
function toError({ name, code, reason, ...place }: Failure): Error {
  if (code) return withPaths(new CamtexError(code, reason, place));
  if (name === 'AbortError') return new DOMException(reason, name);
  return Object.assign(new Error(reason), { name });
}

/** The error for a command that never reached the page, or got no reply. Playwright's errors have no code to test. */
function transportError(error: unknown): CamtexError {
  const [cause] = causeOf(error).split('\n');
  if (/serializ/i.test(cause)) {
    return new CamtexError('argument', `An argument cannot be sent to the browser: ${cause}`);
  }
  return new CamtexError('context-lost', `The browser has gone (${cause}). Make a new renderer.`);
}

/** Playwright sends this function's text to the page, so it can use nothing from this file. */
function runInPage(command: unknown): Promise<Reply> {
  return (globalThis as unknown as PageGlobals).camtexRun(command as Command);
}

export class Session {
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly tab: Tab,
    readonly channel: Channel,
  ) {}

  static async open(browser: string | undefined, onMessage: PageMessageHandler): Promise<Session> {
    const tab = await openTab(browser);
    const session = new Session(tab, await openChannel());
    try {
      await tab.keepAlive(async () => {
        await tab.page.exposeFunction('camtexNotify' satisfies keyof PageGlobals, onMessage);
        await tab.page.goto(session.channel.origin);
      });
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  /** Throws once `close` has been called. */
  checkOpen(): void {
    if (this.closing) throw new CamtexError('disposed', 'The renderer was disposed.');
  }

  /** Resolves to the command's result, or rejects with the error that it threw in the page. */
  async run<Result>(command: Command): Promise<Result> {
    this.checkOpen();
    let reply: Reply;
    try {
      reply = await this.tab.keepAlive(() => this.tab.page.evaluate(runInPage, command as unknown));
    } catch (error) {
      // The process is about to end, and a rejection would print a stack over the user's Ctrl-C. So this never settles.
      if (isInterrupted()) return new Promise(() => {});
      this.checkOpen();
      throw transportError(error);
    }
    if (reply.failure) throw toError(reply.failure);
    return reply.json === undefined ? (undefined as Result) : JSON.parse(reply.json);
  }

  /** May be called more than once. */
  close(): Promise<void> {
    this.closing ??= this.tab.close().finally(() => this.channel.close());
    return this.closing;
  }
}
