const COUNT = new Intl.NumberFormat();

/** A term as a heading. One that is spelt like `iPod` is left so. */
export function heading(term: string): string {
  return term.replace(/^\p{Ll}(?!\p{Lu})/u, (letter) => letter.toUpperCase());
}

export function numeral(count: number): string {
  return COUNT.format(count);
}

export function counted(count: number, noun: string, plural = `${noun}s`): string {
  return `${numeral(count)} ${count === 1 ? noun : plural}`;
}
