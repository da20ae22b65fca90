import { useEffect, useState, useSyncExternalStore } from 'react';
import type { ElementSpecifier } from '../../../src/specifiers/syntax.js';
import type { Target } from '../../model/targets.js';
import { useExplorer } from '../context.js';
import { nameOf, type Source } from '../objects.js';
import { Inquiry, type Outcome } from './inquiry.js';

/**
 * The answer to a question, asked again whenever the application changes. `ask` must always be the same function, and
 * the question is JSON. After the question changes, the old outcome stays until the new one comes, with `current` false.
 */
export function useLive<Q, T>(
  ask: (source: Source, question: Q) => Promise<T>,
  question: Q,
): Outcome<T> & { readonly current: boolean } {
  const { source, pulse } = useExplorer();
  const [inquiry] = useState(() => new Inquiry(pulse, (json) => ask(source, JSON.parse(json) as Q)));
  const json = JSON.stringify(question);
  useEffect(() => inquiry.pose(json), [inquiry, json]);
  const outcome = useSyncExternalStore(inquiry.subscribe, inquiry.outcome);
  return { ...outcome, current: outcome.asked === json };
}

/** Undefined until it is known. */
export function useName(target: Target): string | undefined {
  const { answer, current } = useLive(nameOf, target);
  return current ? answer : undefined;
}

export function countOf(source: Source, target: ElementSpecifier): Promise<number> {
  return (target.whose ? source.scan : source.send)<number>('count', { target });
}
