import { availableParallelism, cpus } from 'node:os';
import { Argument, program } from 'commander';
import { client } from './client.js';
import { crowds } from './crowds.js';
import { fairness } from './fairness.js';
import { growth, plurals } from './growth.js';
import { imports } from './import.js';
import { table } from './measure.js';
import { postgres } from './postgres.js';
import { scripts } from './scripts.js';
import { shelve } from './shelved.js';
import { startUp } from './start-up.js';
import { testKit } from './test-kit.js';
import { text } from './text.js';
import { throughput } from './throughput.js';

interface Flags {
  objects: number;
  large: number;
  peers?: string;
}

const SMALL = 10_000;

async function scale({ large: size }: Flags): Promise<void> {
  const [small, large] = [await shelve(SMALL), await shelve(size)];
  await growth(small, large);
  await fairness(large);
  const afterRequests = large.server.megabytes();
  await plurals(large);
  const row = table(`peak memory with ${size} objects`, 'MB');
  row('after filling, growth and fairness', afterRequests);
  row('after the plurals too', large.server.megabytes());
  await startUp([small, large]);
}

const PARTS = new Map<string, (flags: Flags) => Promise<void>>([
  ['throughput', ({ objects, peers }) => throughput(objects, peers)],
  ['client', ({ objects }) => client(objects)],
  ['scale', scale],
  ['import', ({ large }) => imports(large)],
  ['crowds', crowds],
  ['scripts', scripts],
  ['text', text],
  ['testing', testKit],
  ['postgres', postgres],
]);

await program
  .name('npm run bench --')
  .addArgument(new Argument('[parts...]', 'what to measure (default: all)').choices([...PARTS.keys()]))
  .option('--objects <count>', 'objects for throughput', Number, 100_000)
  .option('--large <count>', 'objects in the large store of scale, and rows of import', Number, 1_000_000)
  .option('--peers <folder>', 'where `npm install soul-cli json-server@0` has been run')
  .action(async (parts: string[], flags: Flags) => {
    console.log(
      `Node ${process.version}, ${availableParallelism()} cores of ${cpus()[0]?.model ?? 'an unknown processor'}`,
    );
    for (const [name, run] of PARTS) if (parts.length === 0 || parts.includes(name)) await run(flags);
  })
  .parseAsync();
process.exit(0);
