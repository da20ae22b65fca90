import fs from 'node:fs';
import path from 'node:path';
import { describe, expect, it } from 'vitest';
import { writeAtomically } from '../../src/documents/disk.js';
import { Folder } from '../../src/documents/folder.js';
import { scratchFolder } from '../support/scratch.js';

describe('the documents folder', () => {
  it('gives each file one name', async () => {
    const root = scratchFolder();
    fs.symlinkSync('a', path.join(root, 'short'));
    for (const file of ['a/b.json', './a//c/../b.json', { $file: 'short/b.json' }, path.join(root, 'a/b.json')])
      expect((await new Folder(root).locate(file)).name).toBe('a/b.json');
    expect((await new Folder(root).locate('..dots')).name).toBe('..dots');
  });

  it('lets no path leave', async () => {
    const [root, elsewhere] = [scratchFolder(), scratchFolder()];
    fs.symlinkSync(elsewhere, path.join(root, 'link'));
    fs.symlinkSync(path.join(elsewhere, 'absent'), path.join(root, 'dangling'));
    for (const file of ['..', '../x', 'a/../../x', `${root}2/x`, 'link', 'link/new/x', 'dangling', 'dangling/x'])
      await expect(new Folder(root).locate(file), file).rejects.toMatchObject({ code: -10004 });
  });

  it('keeps the store out of reach, and is beside it by default', async () => {
    const root = fs.realpathSync(scratchFolder());
    const store = path.join(root, 'a.sqlite');
    for (const file of ['a.sqlite', 'a.sqlite-wal'])
      await expect(new Folder(root, store).locate(file)).rejects.toMatchObject({ code: -10004 });
    expect((await new Folder(undefined, store).locate('x')).path).toBe(path.join(root, 'documents', 'x'));
  });

  it('refuses what is no name of a file', async () => {
    const root = scratchFolder();
    fs.symlinkSync('loop', path.join(root, 'loop'));
    for (const file of ['', '.', 'a\0b', 'loop', 'x'.repeat(300), 'x'.repeat(5000)])
      await expect(new Folder(root).locate(file)).rejects.toMatchObject({ code: -50 });
    await expect(new Folder(root).locate(7)).rejects.toMatchObject({ code: -1700 });
  });
});

describe('an atomic write', () => {
  it('keeps the old file, and leaves nothing else, when its stream fails', async () => {
    const root = path.join(scratchFolder(), 'new');
    const place = await new Folder(root).locate('a.txt');
    await writeAtomically(place, ['o', 'ld'], false);
    function* failing() {
      yield 'new';
      throw new Error('No more.');
    }
    await expect(writeAtomically(place, failing(), true)).rejects.toThrow('No more.');
    await expect(writeAtomically(place, 'new', false)).rejects.toMatchObject({ code: -48 });
    expect([fs.readFileSync(place.path, 'utf8'), fs.readdirSync(root)]).toEqual(['old', ['a.txt']]);
  });

  it('keeps the permissions of the file that it replaces', async () => {
    const place = await new Folder(scratchFolder()).locate('a.txt');
    fs.writeFileSync(place.path, 'old', { mode: 0o600 });
    await writeAtomically(place, 'new', true);
    expect(fs.statSync(place.path).mode & 0o777).toBe(0o600);
  });
});
