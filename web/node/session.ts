/** One renderer's page, and the line to it. */
import { CamtexError } from '../core/error.js';
import { isInterrupted, openTab, type Tab } from './browser.js';
import { type Channel, openChannel } from './channel.js';
import { causeOf, withPaths } from './files.js';
import type { Command, Failure, Fetched, Notice, PageGlobals, Reply } from './protocol.js';

function toError({ name, code, reason, ...place }: Failure): Error {
  if (code) return withPaths(new CamtexError(code, reason, place));
  return name === 'AbortError' ? new DOMException(reason, name) : Object.assign(new Error(reason), { name });
}

export class Session {
  private closing: Promise<void> | undefined;

  private constructor(
    private readonly tab: Tab,
    readonly channel: Channel,
  ) {}

  static async open(
    browser: string | undefined,
    onNotice: (notice: Notice) => Promise<Fetched | undefined>,
  ): Promise<Session> {
    const tab = await openTab(browser);
    const session = new Session(tab, await openChannel());
    try {
      await tab.during(async () => {
        await tab.page.exposeFunction('camtexNotify' satisfies keyof PageGlobals, onNotice);
        await tab.page.goto(session.channel.origin);
      });
      return session;
    } catch (error) {
      await session.close();
      throw error;
    }
  }

  checkOpen(): void {
    if (this.closing) throw new CamtexError('disposed', 'The renderer was disposed.');
  }

  async run<Result>(command: Command): Promise<Result> {
    this.checkOpen();
    const { page } = this.tab;
    let reply: Reply;
    try {
      const inPage = (sent: unknown): Promise<Reply> =>
        (globalThis as unknown as PageGlobals).camtexRun(sent as Command);
      reply = await this.tab.during(() => page.evaluate(inPage, command as unknown));
    } catch (error) {
      // A rejection now would print a stack over the user's Ctrl-C.
      if (isInterrupted()) return new Promise(() => {});
      this.checkOpen();
      const cause = causeOf(error).split('\n')[0];
      if (/serializ/i.test(cause))
        throw new CamtexError('argument', `An argument cannot be sent to the browser: ${cause}`);
      throw new CamtexError('context-lost', `The browser has gone (${cause}). Make a new renderer.`);
    }
    if (reply.failure) throw toError(reply.failure);
    return reply.json === undefined ? (undefined as Result) : JSON.parse(reply.json);
  }

  close(): Promise<void> {
    this.closing ??= this.tab.close().finally(() => this.channel.close());
    return this.closing;
  }
}
