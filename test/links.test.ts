import { existsSync, readdirSync, readFileSync } from 'node:fs';
import path from 'node:path';
import { expect, test } from 'vitest';
import { ROOT } from './support/cli.js';

const pagesIn = (folder: string) =>
  readdirSync(path.join(ROOT, folder), { recursive: true, encoding: 'utf8' })
    .filter((name) => name.endsWith('.md'))
    .map((name) => path.join(folder, name));

const proseOf = (file: string) => readFileSync(file, 'utf8').replaceAll(/^```[^]*?^```/gm, '');

function linksIn(file: string) {
  const links = proseOf(file)
    .replaceAll(/`[^`\n]*`/g, '')
    .matchAll(/\]\(([^)]+)\)/g);
  return [...links].map(([, link]) => link).filter((link) => !/^https?:/.test(link));
}

/** As GitHub makes them from headings. */
function anchorsIn(file: string) {
  return [...proseOf(file).matchAll(/^#+ (.*)/gm)].map(([, heading]) =>
    heading
      .toLowerCase()
      .replaceAll(/[^\p{L}\p{N} _-]/gu, '')
      .replaceAll(' ', '-'),
  );
}

function leadsSomewhere(from: string, link: string) {
  const [name, anchor] = link.split('#');
  const file = name ? path.resolve(path.dirname(from), name) : from;
  return existsSync(file) && (anchor === undefined || anchorsIn(file).includes(anchor));
}

test.each(['README.md', ...pagesIn('docs'), ...pagesIn('examples')])('every link in %s leads somewhere', (page) => {
  const file = path.join(ROOT, page);
  expect(linksIn(file).filter((link) => !leadsSomewhere(file, link))).toEqual([]);
});
