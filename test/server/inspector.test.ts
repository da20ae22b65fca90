import { expect, test } from 'vitest';
import { startServer } from '../support/server.js';

const tokens = { token: 'writer/secret=', readToken: 'reader-secret' };

test('the page and its files need no token, and come with a policy that allows nothing inline or foreign', async () => {
  const { httpUrl } = await startServer({ server: tokens });
  const page = await fetch(httpUrl);
  expect(page.headers.get('content-type')).toBe('text/html; charset=utf-8');
  const sources = page.headers.get('content-security-policy')!.split('; ');
  expect(sources).toContain("default-src 'none'");
  expect(sources.filter((directive) => !/^[a-z-]+ '(self|none)'$/.test(directive))).toEqual([]);

  const files = [...(await page.text()).matchAll(/(?:src|href)="(.+?)"/g)].map(([, file]) => file);
  expect(files.length).toBeGreaterThan(2);
  for (const file of files) expect((await fetch(new URL(file, httpUrl))).status, file).toBe(200);
});

test.each(['absent.js', '..%2F..%2Findex.js', '..%5Cindex.html', `${'a'.repeat(300)}.js`, 'a%00.js', 'a.md'])(
  'there is no file %s',
  async (name) => {
    const { httpUrl } = await startServer();
    expect((await fetch(`${httpUrl}/inspector/${name}`)).status).toBe(404);
  },
);

test('the page is told what a token may do', async () => {
  const { httpUrl } = await startServer({ server: tokens });
  const ask = (token: string) =>
    fetch(`${httpUrl}/inspector/access`, { headers: { authorization: `Bearer ${token}` } });
  expect(await (await ask(tokens.token)).json()).toEqual({ readOnly: false });
  expect(await (await ask(tokens.readToken)).json()).toEqual({ readOnly: true });
  expect((await ask('wrong')).status).toBe(401);
});

test('a token that a subprotocol cannot hold goes in hexadecimal', async () => {
  const server = await startServer({ server: tokens });
  const showing = (token: string) =>
    server.connect({ token: undefined, protocols: ['tellwire', `bearer-hex.${Buffer.from(token).toString('hex')}`] });
  expect(await (await showing(tokens.token)).count({ $element: 'task' })).toBe(0);
  await expect(showing('wrong')).rejects.toThrow('401');
});

test('under a path, the page is given its final slash', async () => {
  const { httpUrl } = await startServer({ server: { path: '/apps/to-do' } });
  expect(await fetch(httpUrl)).toMatchObject({ status: 200, url: `${httpUrl}/` });
});

test('it can be left out', async () => {
  const { httpUrl } = await startServer({ server: { inspector: false } });
  expect((await fetch(httpUrl)).status).toBe(404);
});
