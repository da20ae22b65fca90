import { existsSync } from 'node:fs';
import path from 'node:path';
import axe from 'axe-core';
import { chromium, type Browser, type BrowserContextOptions, type Page } from 'playwright-core';
import { afterAll, expect, onTestFinished } from 'vitest';

const NAMES = ['chromium', 'chromium-browser', 'google-chrome', 'chrome'];

let browser: Promise<Browser> | undefined;
afterAll(async () => (await browser)?.close());

function launch(): Promise<Browser> {
  const folders = (process.env.PATH ?? '').split(path.delimiter);
  const found = NAMES.flatMap((name) => folders.map((folder) => path.join(folder, name))).find(existsSync);
  const executablePath = process.env.CHROMIUM ?? found;
  if (!executablePath) throw new Error('These tests need Chromium. Put it on PATH, or its path in CHROMIUM.');
  return chromium.launch({ executablePath, args: ['--disable-gpu', '--disable-quic'] });
}

interface PageOptions extends BrowserContextOptions {
  /** Console errors that the test brings about on purpose. */
  expectedErrors?: RegExp;
}

/**
 * Opens the built inspector at an address such as `#/script`. The test fails on a console error, an uncaught exception,
 * a breach of the page's policy or a request to anywhere else.
 */
export async function openPage(server: { httpUrl: string }, address = '', options: PageOptions = {}): Promise<Page> {
  const { expectedErrors, ...settings } = options;
  const defaults = { viewport: { width: 1280, height: 800 }, locale: 'en-US', timezoneId: 'UTC' };
  const context = await (await (browser ??= launch())).newContext({ ...defaults, ...settings });
  context.setDefaultTimeout(60_000);
  const page = await context.newPage();

  const faults: string[] = [];
  page.on('console', (message) => message.type() === 'error' && faults.push(message.text()));
  page.on('pageerror', (error) => faults.push(String(error.stack)));
  page.on('request', (request) => {
    if (new URL(request.url()).origin !== new URL(server.httpUrl).origin) faults.push(`Asked for ${request.url()}`);
  });
  await page.addInitScript(`addEventListener('securitypolicyviolation', (e) => console.error(e.violatedDirective))`);
  onTestFinished(async () => {
    await context.close();
    expect(faults.filter((fault) => !expectedErrors?.test(fault))).toEqual([]);
  });

  await page.goto(`${server.httpUrl}/${address}`);
  return page;
}

/** Runs axe on the page as it stands, in light and in dark. */
export async function expectAccessible(page: Page): Promise<void> {
  // What is slow to come is dimmed, which axe would take for poor contrast.
  await expect.poll(() => page.locator('[aria-busy=true]').count()).toBe(0);
  await page.evaluate(axe.source);
  for (const colorScheme of ['dark', 'light'] as const) {
    await page.emulateMedia({ colorScheme });
    // Left to itself axe fetches the style sheets, in a way that the page's policy forbids.
    const { violations } = await page.evaluate<axe.AxeResults>('axe.run({ preload: false })');
    const found = violations.flatMap(({ id, nodes }) => nodes.map((n) => `${id}: ${n.html}\n${n.failureSummary}`));
    expect(found, colorScheme).toEqual([]);
  }
}
