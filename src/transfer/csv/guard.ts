/** Stands for null where an empty cell would stand for the property's starting value. */
export const MISSING_VALUE = 'missing value';

/** Text that has apostrophes of its own in front gets one more, so that taking one off always gives it back. */
const NEEDS_GUARD = /^'*(?:\s*[=+\-@＝＋－＠]|[\t\r]|missing value$)/;

/** Keeps a spreadsheet from taking text for a formula, and an import from taking it for null. */
export function guarded(text: string): string {
  return NEEDS_GUARD.test(text) ? `'${text}` : text;
}

export function unguarded(cell: string): string {
  return cell.startsWith("'") && NEEDS_GUARD.test(cell) ? cell.slice(1) : cell;
}
