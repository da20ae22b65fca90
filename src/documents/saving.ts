import type { Arguments } from '../scripting/request.js';
import { ErrorCode, TellwireError } from '../values/errors.js';
import { briefValue } from '../values/print.js';
import { TermTable } from '../values/terms.js';

const ANSWERS = new TermTable([
  { name: 'yes', code: 'yes ', saves: true },
  { name: 'no', code: 'no  ', saves: false },
  { name: 'ask', code: 'ask ', saves: undefined },
]);

/** What `close` is told to do with changes. A server has nobody to ask, so "ask" is no answer. */
export function savingIn({ saving = null }: Arguments): boolean | undefined {
  if (saving === null || typeof saving === 'boolean') return saving ?? undefined;
  const answer = typeof saving === 'string' ? ANSWERS.find(saving) : undefined;
  if (answer) return answer.saves;
  throw new TellwireError(ErrorCode.cannotCoerce, `Can't make ${briefValue(saving)} into "yes" or "no", for "saving".`);
}
