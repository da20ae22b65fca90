import { Line } from './line.js';
import { millisecondsOf, table } from './measure.js';
import { startTellwire } from './processes.js';

/** Each is repeated to fill a text of this many megabytes, and one a tenth as long. */
const SAMPLES: [kind: string, megabytes: number, sample: string, units?: string[]][] = [
  ['English', 10, 'The quick brown fox, it’s said, jumps over 13 lazy dogs.\n', ['word']],
  ['one paragraph', 1, 'The quick brown fox jumps over the lazy dog. '],
  ['accents, emoji, CRLF', 1, 'Cafe\u0301 для всех 👩‍👩‍👧 naïve 🇩🇪 3.5 kg\r\n'],
  ['Japanese, one paragraph', 1, '今日は天気が良いので公園を散歩しました。'],
];

/** What a command on every element of a text costs, at two sizes. A ratio near 1 is linear. */
export async function text(): Promise<void> {
  // Every request here is slow enough for a warning.
  const server = await startTellwire(undefined, ['--log-level', 'error']);
  const line = await Line.open(server.url);
  const body = { $property: 'blurb', of: await line.call<object>('make', { new: 'book' }) };
  for (const [kind, megabytes, sample, units = ['paragraph', 'word', 'character']] of SAMPLES) {
    const sizes = [megabytes / 10, megabytes];
    const row = table(`ms for each MB: ${kind}`, ...sizes.map((size) => `${size} MB`), 'ratio');
    for (const [name, method, params] of commandsOn(body, units)) {
      const costs: number[] = [];
      for (const size of sizes) {
        await line.call('set', { target: body, to: sample.repeat((size * 1e6) / Buffer.byteLength(sample)) });
        costs.push((await millisecondsOf(() => line.call(method, params))) / size);
      }
      const [small = NaN, large = NaN] = costs;
      row(name, small, large, large / small);
    }
  }
  await server.stop();
}

function commandsOn(of: object, units: readonly string[]): [name: string, method: string, params: object][] {
  const long = { $element: 'word', of, whose: { key: 'length', op: '>', value: 3 } };
  const firsts = { $element: 'character', index: 1, of: { $element: 'word', of } };
  return [
    ...units.flatMap(($element): [string, string, object][] => [
      [`get every ${$element}`, 'get', { target: { $element, of } }],
      [`count every ${$element}`, 'count', { target: { $element, of } }],
      [`set every ${$element}`, 'set', { target: { $element, of }, to: 'x' }],
    ]),
    ['delete every word whose length > 3', 'delete', { target: long }],
    ['set character 1 of every word', 'set', { target: firsts, to: 'x' }],
  ];
}
