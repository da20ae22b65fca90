import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { every } from '../support/specifiers.js';
import { openShop } from './shop.js';

const CLEAN = 'name,price,due date,sold\nCafé “Noir”,1234.5,2026-03-25,true\n"Tea, green",2,2026-04-01,false\n';
const OBJECTS = [
  { name: 'Café “Noir”', price: { $decimal: '1234.5' }, 'due date': { $date: '2026-03-25T00:00:00.000Z' }, sold: true },
  { name: 'Tea, green', price: { $decimal: '2' }, 'due date': { $date: '2026-04-01T00:00:00.000Z' }, sold: false },
];
const GERMAN =
  'Name;Price;Due Date;Sold\r\nCafé “Noir”;1.234,50 €;25.03.2026;WAHR\r\nTea, green;2,00 €;01.04.2026;FALSCH\r\n';
const TABBED = 'name\tprice\tdue date\tsold\nCafé “Noir”\t1 234,5\t25/03/2026\t1\nTea, green\t2\t1 April 2026\t0';

test.each<[string, string | Buffer]>([
  ['nothing odd', CLEAN],
  ['a byte-order mark', `\ufeff${CLEAN}`],
  ...['utf-16le', 'utf-16be'].flatMap((encoding): [string, Buffer][] => [
    [encoding, iconv.encode(CLEAN, encoding, { addBOM: true })],
    [`${encoding} without a mark`, iconv.encode(`支出の一覧上\n${CLEAN}`, encoding)],
  ]),
  ['Windows-1252', iconv.encode(GERMAN, 'windows-1252')],
  ['CR', CLEAN.replaceAll('\n', '\r')],
  ['a Markdown fence', `\`\`\`csv\n${CLEAN}\`\`\`\n`],
  ['full-width digits', CLEAN.replace('1234.5', '１２３４．５')],
  ['mixed line ends', CLEAN.replace('\n', '\r\n')],
  ['tabs', TABBED],
  ['a sep= line', `sep=;\r\n${GERMAN}`],
  ['a sep= line that names a bar', `sep=|\n${TABBED.replaceAll('\t', '|')}`],
  ['titles', `"Best" buys, 2026\n[draft];;\n\n,,,\n${CLEAN}`],
  ['empty rows', CLEAN.replaceAll('\n', '\n\n , ,,\n')],
  ['empty columns', GERMAN.replaceAll('\r\n', ';;\r\n').replace(/^(?=.)/gm, ';')],
  ['stray spaces', CLEAN.replace(/,(?! )/g, ' ,\u00a0').replace(/" ,/, '",')],
  ['other spellings of the header', CLEAN.replace(/^.*/, 'NAME*,Price,due-date,«class Isld»')],
  ['American habits', 'name,price,dueDate,sold\nCafé “Noir”,"$1,234.50",3/25/2026,Y\n"Tea, green",$2.00,Apr 1 2026,N'],
])('a file with %s gives the same objects', async (_, content) => {
  const { client, load } = await openShop();
  expect(await load(content)).toEqual({ made: 2 });
  expect(await client.get(every('item'), { properties: Object.keys(OBJECTS[0]) })).toEqual(OBJECTS);
});

test('the encoding is that of the whole file', async () => {
  const { client, load } = await openShop();
  const filler = `name\n${`${'x'.repeat(999)}\n`.repeat(300)}`;
  await load(iconv.encode(`${filler}5 €`, 'windows-1252'));
  expect(await client.get('name of last item')).toBe('5 €');
  await load(`name\n${'€'.repeat(100_000)}`);
  expect(await client.get('name of last item')).toBe('€'.repeat(100_000));
});

test('Western text is not taken for another code page', async () => {
  const { load, each } = await openShop();
  const all = iconv
    .decode(Buffer.from(Array.from({ length: 128 }, (_, n) => n + 128)), 'cp1252')
    .replaceAll('\ufffd', '');
  const names = [all, 'ÄÖÜäöüß àéîõü', '„Gruß“', '«\u00a0été\u00a0»', '±½° 5 m²', 'Šárka'];
  for (const name of names) await load(iconv.encode(`name\n${name}`, 'cp1252'));
  expect(await each('name')).toEqual(names);
});

describe('numbers', () => {
  const file = (delimiter: string, cells: string[]) =>
    [`name${delimiter}price`, ...cells.map((cell) => `x${delimiter}"${cell}"`)].join('\n');

  test.each<[string, string[], string[], string?]>([
    [',', ['1,234.5', '1.234,5', "1'234.5", '1’234,5', '1\u202f234,5', '1\u00a0234.5'], Array(6).fill('1234.5')],
    [',', ['-5', '−5', '(5)', '5-', '$-5', '+5', '.5', '5e-1'], ['-5', '-5', '-5', '-5', '-5', '5', '0.5', '0.5']],
    [',', ['12,34,567.5', '1,234,567', '0,125', '1234,567'], ['1234567.5', '1234567', '0.125', '1234.567']],
    [',', ['1.234'], ['1.234']],
    [',', ['1,234', '2.5'], ['1234', '2.5']],
    [',', ['1,234', '1.234', '2,5'], ['1.234', '1234', '2.5']],
    [',', ['1,234'], ['1234']],
    ['\t', ['1,234'], ['1234'], 'en-US'],
    [',', ['1,234', '1.234'], ['1.234', '1234'], 'de'],
    [',', ['1,234', '1.234'], ['1.234', '1.234'], 'fr'],
    [';', ['1,234', '1.234'], ['1.234', '1234'], 'en'],
    [';', ['1.234', '2.5'], ['1.234', '2.5']],
  ])('with %j, %j are %j', async (delimiter, cells, expected, $locale) => {
    const { load, each } = await openShop();
    await load(file(delimiter, cells), { $locale });
    expect(await each('price')).toEqual(expected.map(($decimal) => ({ $decimal })));
  });

  test.each<[string, string[], RegExp]>([
    ['\t', ['1,234'], /could be 1234 or 1.234.*\$locale/],
    [',', ['1.5', '1,5', '1.234'], /both decimal marks/],
    [';', ['1.5', '1,234'], /both decimal marks/],
    [',', ['1,23,4'], /into a decimal/],
    [',', ['12 34'], /into a decimal/],
    [',', ['50%'], /percentage/],
    [',', ['$1', '€1'], /in € and an earlier one in \$/],
  ])('with %j, %j are refused', async (delimiter, cells, message) => {
    const { load } = await openShop();
    const failure = {
      code: -1700,
      message: expect.stringMatching(message),
      data: { row: cells.length + 1, column: 'price' },
    };
    await expect(load(file(delimiter, cells))).rejects.toMatchObject(failure);
  });

  test('an integer has no fraction to be taken for', async () => {
    const { load, each } = await openShop();
    await load('stock\n"1,000"\n2');
    expect(await each('stock')).toEqual([1000, 2]);
    await expect(load('stock\n1.000')).rejects.toThrow(/ambiguous/);
  });
});

test.each<[string[], string, string?]>([
  [['3/4/2026 1:05 PM', '4/13/2026'], '2026-03-04T13:05', 'en-US'],
  [['03/04/2026'], '2026-04-03T00:00', 'en-GB'],
  [['3-Apr-2026'], '2026-04-03T00:00'],
])('dates, case %#', async (cells, expected, $locale) => {
  const { load, each } = await openShop();
  await load(['due date', ...cells].join('\n'), { $locale });
  expect((await each('due date'))[0]).toEqual({ $date: `${expected}:00.000Z` });
});

test('a locale that a date anywhere in the file contradicts settles nothing', async () => {
  const { load } = await openShop();
  const csv = ['due date', '03/04/2026', ...Array(5000).fill('01/01/2026'), '13/04/2026'].join('\n');
  await expect(load(csv, { $locale: 'en-US' })).rejects.toThrow(/row 2.*ambiguous/);
});

test('an empty cell leaves the starting value, and null and empty text have spellings of their own', async () => {
  const { client, load } = await openShop();
  await load('name,remark,stock\na\nb,"",missing value\n"",missing value,1\n" c ",\'missing value,');
  await load('"name","remark"\n"d",""');
  expect(
    (await client.get<object[]>(every('item'), { properties: ['name', 'remark', 'stock'] })).map(Object.values),
  ).toEqual([
    ['a', 'none', 0],
    ['b', '', null],
    ['', null, 1],
    [' c ', 'missing value', 0],
    ['d', 'none', 0],
  ]);
});

test('formulas are guarded, and the guard comes off again', async () => {
  const { client, load, each, text } = await openShop();
  const names = ['=1+1', '+x', '-x', '@x', '\tx', ' =x', "'=x", "''-x", "'tis", "'", '5" nail'];
  for (const name of names) await client.make('tag', { name });
  const csv = await text(every('tag'), 'csv');
  expect(
    csv
      .split('\r\n')
      .slice(1, -1)
      .map((line) => line.replace(/^tag,\d+,/, '')),
  ).toEqual(["'=1+1", "'+x", "'-x", "'@x", `"'\tx"`, "' =x", "''=x", "'''-x", "'tis", "'", '"5"" nail"']);
  await load(csv, { new: 'tag' });
  expect(await each('name', 'tag')).toEqual([...names, ...names]);
});

test.each<[string | Buffer, number, RegExp]>([
  ['Title\n\nname,price\n"a\nb",1\n\nCake,lots', -1700, /row 6, column "price". Can't make "lots" into a decimal/],
  ['Title\nname,prise\nTea,1', -1731, /row 2, column "prise".*Did you mean "price"/],
  ['nmae\nTea', -1731, /row 1, column "nmae".*Did you mean "name"/],
  ['name,stock,prise\nTea,1,1\nremark,,', -1731, /row 1, column "prise"/],
  ['name,Name\na,b', -50, /row 1, column "Name". Columns 1 and 2 both give name/],
  ['name,price\nTea,1,50', -50, /row 2, column 3. "50" is in a column with no header.*needs quotes/],
  ['name,,price\nTea,x,1', -50, /row 2, column 2/],
  ['name,price\nTea,1\nname,price', -50, /row 3. It repeats the header/],
  ['T\nname,remark\na,b\nc,"open\nd,e', -50, /row 4, column "remark". A quote opens/],
  ['name,remark\na,"say "hi" now"', -50, /row 2, column "remark". There is text after the closing quote/],
  ['name,sold\na,maybe', -1700, /row 2, column "sold"/],
  ['name,state\na,usde', -1700, /column "state".*Did you mean "used"/],
  ['due date\n03/04/2026', -1700, /row 2.*ambiguous/],
  ['due date\n03/04/2026\n13/04/2026', -1700, /row 2.*ambiguous/],
  ['due date\n3/4/26', -1700, /four digits/],
  ['keywords\n[1', -1700, /row 2, column "keywords".*JSON/],
  [`extra\n${'['.repeat(5000)}${']'.repeat(5000)}`, -32001, /row 2, column "extra".*nested/],
  ['name,pages\na,5', -1731, /row 2, column "pages". No item has/],
  ['class,name\ntag,a', -1700, /row 2, column "class".*no kind of item/],
  ['name,container\na,Top', -10006, /row 2, column "container".*"at"/],
  ['', -50, /no header/],
  ['a,b\nc,d', -50, /no header.*"a"/],
  [Buffer.concat([Buffer.from('name\nCafé\n'), Buffer.from('Thé', 'latin1')]), -50, /Line 3 is not UTF-8/],
  [iconv.encode('name\r\nCafé', 'macintosh'), -50, /Line 2 is in an encoding other than/],
  [iconv.encode('name\nTea', 'utf-16').subarray(0, -1), -50, /cut short/],
  [iconv.encode('name\nИван Петров', 'cp1251'), -50, /Line 2 is in an encoding other than/],
  [iconv.encode('name\n茶叶大全', 'gbk'), -50, /Line 2 is in an encoding other than/],
  [iconv.encode('name\nTea', 'utf-32'), -50, /UTF-32/],
  ['PK\x03\x04', -50, /Save the sheet as CSV/],
])('a fault is named, and nothing is made: case %#', async (content, code, message) => {
  const { client, load } = await openShop();
  await expect(load(content)).rejects.toMatchObject({ code, message: expect.stringMatching(message) });
  expect(await client.count(every('item'))).toBe(0);
});
