/** Spreadsheets write TRUE and FALSE in their user's language, and people tick boxes. */
const TRUE = `true yes y t 1 x on ✓ ✔ ☑ wahr ja vrai oui verdadero sí si vero sì verdadeiro sim waar sant sann sand
  tosi prawda pravda igaz doğru истина`;
const FALSE = `false no n f 0 off ☐ falsch nein faux non falso não onwaar nee falskt usann falsk nej nei
  epätosi fałsz nepravda hamis yanliş yanlış ложь`;

const TRUTHS = new Map([
  ...TRUE.split(/\s+/).map((word) => [word, true] as const),
  ...FALSE.split(/\s+/).map((word) => [word, false] as const),
]);

export function truthOf(cell: string): boolean | undefined {
  return TRUTHS.get(cell) ?? TRUTHS.get(cell.normalize().toLowerCase());
}
