import path from 'node:path';
import type { Page } from 'playwright-core';
import { expect } from 'vitest';
import { startServer, type Setup } from '../support/server.js';

/** A server, by default of the to-do application, and another client of it. */
export async function startWithClient(setup?: Setup) {
  const server = await startServer(setup);
  return { server, other: await server.connect() };
}

export const WORKSHOP: Setup = { app: path.join(import.meta.dirname, 'Workshop.sdef') };

export const propertyOf = (of: unknown, name: string) => ({ $property: name, of });

export const row = (page: Page, name: string) => page.getByRole('gridcell', { name, exact: true }).first();
export const button = (page: Page, name: string) => page.getByRole('button', { name, exact: true }).last();
export const field = (page: Page, name: string) =>
  page.getByLabel(name, { exact: true }).and(page.locator('input, textarea, select, button')).last();
export const selectedRow = (page: Page) => page.locator('[role=row][aria-selected=true] > :first-child');

/** Waits until the table's first column is this. */
export async function expectRows(page: Page, names: string[]) {
  await expect.poll(() => page.locator('[role=rowgroup] [role=row] > :first-child').allTextContents()).toEqual(names);
}

export async function enter(page: Page, name: string, text: string) {
  await field(page, name).fill(text);
  await page.keyboard.press('Enter');
}

/** What a screen reader would say is wrong with a field. */
export function problemWith(page: Page, name: string) {
  return field(page, name).evaluate((input) =>
    input.ariaInvalid === 'true' ? document.getElementById(input.getAttribute('aria-describedby')!)?.textContent : null,
  );
}
