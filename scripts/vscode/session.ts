/** A served VS Code with a browser that is signed in to it. */
import type { Page, ViewportSize } from 'playwright-core';
import { launchChromium } from './chromium';
import { serveVsCode, type Server, type ServerOptions } from './server';

export interface SessionOptions extends ServerOptions {
  readonly viewport?: ViewportSize;
  readonly deviceScaleFactor?: number;
}

export interface Session {
  readonly server: Server;
  /** Blank until it is sent to a `windowUrl`. */
  readonly page: Page;
  close(): Promise<void>;
}

export async function startSession(options: SessionOptions): Promise<Session> {
  const { viewport = { width: 1440, height: 900 }, deviceScaleFactor } = options;
  const browser = await launchChromium();
  let server: Server | undefined;
  async function close(): Promise<void> {
    await browser.close();
    await server?.stop();
  }
  try {
    server = await serveVsCode(options);
    const permissions = ['clipboard-read', 'clipboard-write'];
    const context = await browser.newContext({ viewport, deviceScaleFactor, permissions, locale: 'en-US' });
    context.setDefaultTimeout(90_000);
    await context.request.post(`${server.url}login`, { form: { password: server.password }, maxRedirects: 0 });
    return { server, page: await context.newPage(), close };
  } catch (error) {
    await close();
    throw error;
  }
}
