import fc from 'fast-check';
import { expect, it } from 'vitest';
import { segmentsOf } from '../../src/values/segments.js';

function pieces(text, unit, enough?) {
  const { count, start, end } = segmentsOf(text, unit, enough);
  return Array.from({ length: count }, (_, n) => text.slice(start(n), end(n)));
}

const whole = (text, granularity) =>
  Array.from(new Intl.Segmenter('en', { granularity }).segment(text), ({ segment }) => segment);

it('ends paragraphs at CR, LF and CRLF', () => {
  expect(pieces('a\rb\n\r\nc\n', 'paragraph')).toEqual(['a', 'b', '', 'c', '']);
  expect(pieces('', 'paragraph')).toEqual([]);
});

it('divides a text piece by piece as the segmenter divides it whole', () => {
  const units = ['a', '3', '.', "'", ' ', '\r\n', 'é', 'e\u0301', '👨‍👩‍👧', '🇩🇪', 'x'.repeat(300)];
  const texts = fc.array(fc.constantFrom(...units), { maxLength: 120, size: 'max' }).map((parts) => parts.join(''));
  const agrees = (text) => {
    expect(pieces(text, 'character')).toEqual(whole(text, 'grapheme'));
    expect(pieces(text, 'word')).toEqual(whole(text, 'word').filter((word) => /[\p{L}\p{N}]/u.test(word)));
  };
  fc.assert(fc.property(texts, agrees), { seed: 5, numRuns: 25 });
});

it('takes its short cuts only where the segmenter agrees', () => {
  const atoms = [
    ...'aZ9éßΩяا한日、。_.,;:!?"“”‘’\'()[]-@© \t\n\r\u0301\u200d\u0600\u1100\u11a8\uff9eℹ👩',
    ' ',
    ' ',
    'x'.repeat(20),
  ];
  const texts = fc.array(fc.constantFrom(...atoms), { maxLength: 24, size: 'max' }).map((parts) => parts.join(''));
  const agrees = (text, enough) => {
    expect(pieces(text, 'character')).toEqual(whole(text, 'grapheme'));
    expect(pieces(text, 'word')).toEqual(whole(text, 'word').filter((word) => /[\p{L}\p{N}]/u.test(word)));
    for (const unit of ['character', 'word', 'paragraph']) {
      expect(pieces(text, unit, enough).slice(0, enough)).toEqual(pieces(text, unit).slice(0, enough));
    }
  };
  fc.assert(fc.property(texts, fc.integer({ min: 1, max: 5 }), agrees), { seed: 5, numRuns: 3000 });
});

it('divides a text of many segments', () => {
  expect(pieces('a é\u0301\n'.repeat(3000), 'word')).toEqual(Array(3000).fill(['a', 'é\u0301']).flat());
});
