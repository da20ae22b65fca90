import fc from 'fast-check';

const OPERATORS = ['=', '!=', '<', '>=', 'begins with', 'ends with', 'contains', 'in'];
// prettier-ignore
const SCALARS = [
  null, true, 0, 1, 2.5, 1e300, '', 'a1', '5', '\0', '\ud800', 'part', '__proto__', '03/04/2026', [], {},
  { $date: '2026-01-01' }, { $date: 1 }, { $decimal: '1e400' }, { $file: 'a' }, { $data: '!' },
  { $element: 'part' }, { $it: true }, { $location: 'end' },
];
const OPTIONS = [{}, {}, {}, { $locale: 'abcd-1' }, { $ignoring: ['diacriticals'] }, { $select: '$..*' }];

/** Requests that are mostly well formed, and combine a dictionary's terms in ways that make little sense. */
export function oddRequests(terms: { classes: string[]; properties: string[] }) {
  const pick = <T>(choices: T[]) => fc.constantFrom(...choices);
  const [kind, label, index] = [pick(terms.classes), pick(terms.properties), pick([1, 1, 1, 2, -1, 0, 1e18])];
  const merged = (...records: fc.Arbitrary<object>[]) => fc.tuple(...records).map((all) => Object.assign({}, ...all));
  const maybe = (fields: Record<string, fc.Arbitrary<unknown>>) =>
    fc.oneof({ arbitrary: fc.constant({}), weight: 2 }, fc.record(fields));
  const shallow = { maxDepth: 3, depthIdentifier: 'odd' };
  const { specifier, value, key } = fc.letrec((tie) => ({
    selector: fc.oneof(
      shallow,
      fc.constant({}),
      fc.record({ index }),
      fc.record({ id: pick(['0', '1', '3', '5', 6, 'x']) }),
      fc.oneof(
        fc.record({ name: pick(['a1', 'A', 5]) }),
        fc.record({ ordinal: pick(['middle', 'last']) }),
        fc.record({ from: index, to: fc.oneof(index, tie('specifier')) }),
        fc.record({ after: tie('specifier') }),
      ),
    ),
    element: merged(
      fc.record({ $element: kind }),
      tie('selector'),
      maybe({ of: tie('specifier') }),
      maybe({ whose: tie('test') }),
    ),
    property: fc.record({ $property: label, of: tie('specifier') }),
    specifier: fc.oneof(
      shallow,
      fc.record({ $element: kind, index: fc.constant(1) }),
      pick([{ $application: true }, { $property: 'container', of: { $element: terms.classes[0] } }]),
      { arbitrary: tie('element'), weight: 3 },
      tie('property'),
    ),
    key: fc.oneof(shallow, label, tie('specifier'), fc.record({ $property: label, of: fc.constant({ $it: true }) })),
    test: fc.record({ key: tie('key'), op: pick(OPERATORS), value: fc.oneof(tie('value'), tie('key')) }),
    value: fc.oneof(
      shallow,
      { arbitrary: pick<unknown>(SCALARS), weight: 3 },
      tie('specifier'),
      fc.array(tie('value'), { maxLength: 2 }),
    ),
  })) as Record<string, fc.Arbitrary<unknown>>;
  const target = fc.oneof({ arbitrary: specifier, weight: 6 }, fc.array(specifier, { maxLength: 2 }), value);
  const place = fc.oneof(
    specifier,
    fc.record({ $location: pick(['beginning', 'end', 'before', 'after']), of: specifier }),
    value,
  );
  const record = maybe({ 'with properties': fc.oneof(fc.dictionary(label, value, { maxKeys: 2 }), value) });
  const sort = fc.array(fc.record({ key }), { maxLength: 2 });
  const request = (
    method: string,
    required: Record<string, fc.Arbitrary<unknown>>,
    ...optional: fc.Arbitrary<object>[]
  ) => fc.record({ method: fc.constant(method), params: merged(fc.record(required), ...optional, pick(OPTIONS)) });
  return fc.oneof(
    request(
      'get',
      { target },
      maybe({ sort }),
      maybe({ limit: index }),
      maybe({ properties: fc.array(label, { maxLength: 2 }) }),
    ),
    request('set', { target: fc.record({ $property: label, of: specifier }), to: value }, maybe({ expecting: value })),
    request('make', { new: kind }, maybe({ at: place }), record, maybe({ 'with data': value })),
    request('count', { target }, maybe({ each: kind })),
    request('duplicate', { target }, maybe({ to: place }), record),
    request('remove', { target, from: place }),
    ...['exists', 'delete'].map((method) => request(method, { target })),
    ...['move', 'add'].map((method) => request(method, { target, to: place })),
  );
}
