import path from 'node:path';
import { expect, test } from 'vitest';
import { launch, ROOT } from '../../support/cli.js';
import { examplesIn } from '../../support/pages.js';
import { scratchFile } from '../../support/scratch.js';

function manualSchemaInUse() {
  const [schema] = examplesIn('docs/chains.md', 'ts');
  const imports = `import type { Chain } from ${JSON.stringify(path.join(ROOT, 'src/specifiers/chains/root.js'))};`;
  const use = 'export const postpone = (app: Chain<ToDo>): Promise<Date> => app.tasks.first().postpone({ by: 2 });';
  return scratchFile('manual.mts', [imports, schema, use].join('\n'));
}

test('with a schema, right uses compile and wrong ones do not', async () => {
  const flags =
    '--ignoreConfig --noEmit --strict --noUncheckedIndexedAccess --skipLibCheck --module nodenext --target es2023';
  const usage = path.join(import.meta.dirname, 'usage.test-d.ts');
  const tsc = launch(
    process.execPath,
    ['node_modules/typescript/bin/tsc', ...flags.split(' '), usage, manualSchemaInUse()],
    { cwd: ROOT },
  );
  expect(await tsc.exited).toMatchObject({ stdout: '', status: 0 });
});
