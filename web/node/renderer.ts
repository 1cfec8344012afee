/** The renderer for Node. Each call becomes a command to a page of the headless browser, which has the real one. */
import type { AnyReadOptions } from '../core/arguments.js';
import { CamtexError } from '../core/error.js';
import { toJson } from '../core/json.js';
import { TEXTURES } from '../core/textures.js';
import type { Renderer, RendererOptions, Texture, TextureName } from '../core/types.js';
import { Loads } from './loads.js';
import type { PageMessageHandler, PlainMethod } from './protocol.js';
import { Session } from './session.js';

export interface NodeRendererOptions extends Pick<RendererOptions, 'webgl'> {
  /** The path or command of Chromium, Chrome or Edge. By default `CAMTEX_BROWSER`, else one is looked for. */
  browser?: string;
}

/** A method of `Renderer`, with its result as a promise. */
type AsyncMethod<Name extends Exclude<keyof Renderer, 'events'>> = (
  ...args: Parameters<Renderer[Name]>
) => Promise<Awaited<ReturnType<Renderer[Name]>>>;

/** The renderer of `camtex`, with every call returning a promise. `load` and its `baseUrl` take file paths too. */
export type NodeRenderer = Pick<Renderer, 'load' | 'read' | 'events'> & {
  [Name in PlainMethod | 'update' | 'dispose']: AsyncMethod<Name>;
};

function messageHandler(loads: Loads, events: EventTarget): PageMessageHandler {
  return async (message) => {
    switch (message.kind) {
      case 'fetch':
        return loads.fetch(message.id, message.url, message.givenUrls);
      case 'progress':
        loads.reportProgress(message.id, message.progress);
        return undefined;
      case 'event':
        events.dispatchEvent(new Event(message.type));
        return undefined;
    }
  };
}

async function readTexture(session: Session, name: TextureName, options: AnyReadOptions | undefined): Promise<Texture> {
  const { result: shape, bytes } = await session.channel.receive((address) =>
    session.run<Omit<Texture, 'data'>>({ kind: 'read', name, options, address }),
  );
  const ArrayType = typeof options?.target === 'string' ? Float32Array : TEXTURES[name].type;
  return { ...shape, data: new ArrayType(bytes) };
}

/** Makes a renderer in the machine's headless browser, which is started once and shared. */
export async function createRenderer(options: NodeRendererOptions = {}): Promise<NodeRenderer> {
  if ('canvas' in options && options.canvas) {
    throw new CamtexError('argument', 'camtex/node takes no canvas. Use read().');
  }
  const events = new EventTarget();
  const loads = new Loads();
  const session = await Session.open(options.browser, messageHandler(loads, events));
  try {
    await session.run({ kind: 'create', webgl: options.webgl });
  } catch (error) {
    await session.close();
    throw error;
  }

  function forward<Name extends PlainMethod>(method: Name): AsyncMethod<Name> {
    return (...args) => session.run({ kind: 'call', method, args });
  }

  return {
    events,
    load: (source, loadOptions = {}) => loads.run(session, source, loadOptions),
    read: ((name: TextureName, readOptions?: AnyReadOptions) =>
      readTexture(session, name, readOptions)) as Renderer['read'],
    // A missing patch is sent as null, for the page's renderer to refuse in its own words.
    update: async (name, patch) => session.run({ kind: 'update', name, patchJson: toJson(patch ?? null) }),
    render: forward('render'),
    pick: forward('pick'),
    explain: forward('explain'),
    resize: forward('resize'),
    info: forward('info'),
    describe: forward('describe'),
    stats: forward('stats'),
    dispose: () => session.close(),
  };
}
