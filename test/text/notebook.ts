import path from 'node:path';
import { startClient, type Setup } from '../support/server.js';
import { property } from '../support/specifiers.js';

export const NOTEBOOK = path.join(import.meta.dirname, 'Notebook.sdef');
export const STYLED = path.join(import.meta.dirname, 'Styled.sdef');
export const IT = { $it: true };

/** An application with one page. */
export async function notebook(body: string | null, setup?: Setup) {
  const client = await startClient({ app: NOTEBOOK, ...setup });
  const page = await client.make('page', { name: 'First page', body, stamp: 'a b' });
  return { client, page, body: () => client.get(property('body', page)) };
}
