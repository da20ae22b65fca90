import { randomUUID } from 'node:crypto';
import { mkdirSync, readdirSync, existsSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

/** A test server's documents folder. One that the test has chosen is never emptied or removed. */
export class DocumentsFolder {
  readonly path: string;
  readonly #isTemporary: boolean;

  constructor(chosen: string | undefined) {
    this.path = resolve(chosen ?? join(tmpdir(), `tellwire-documents-${randomUUID()}`));
    this.#isTemporary = chosen === undefined;
  }

  /** Most tests use no file, so the folder is made only when one asks for it, or the server writes there. */
  made(): string {
    mkdirSync(this.path, { recursive: true });
    return this.path;
  }

  empty(): void {
    if (!this.#isTemporary || !existsSync(this.path)) return;
    for (const entry of readdirSync(this.path)) rmSync(join(this.path, entry), { recursive: true, force: true });
  }

  remove(): void {
    if (this.#isTemporary) rmSync(this.path, { recursive: true, force: true });
  }
}
