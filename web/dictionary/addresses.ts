import type { ClassView, DictionaryView } from '../../src/values/dictionary-view.js';
import { hrefOf } from '../shell/address.js';
import { containersOf } from './relations.js';
import type { Topic } from './terms.js';

export type TopicName = Pick<Topic, 'kind' | 'key'>;

export const OVERVIEW_HREF = hrefOf(['dictionary']);

/** `#/dictionary/class/task`, or with a member `#/dictionary/class/task/due%20date`. */
export function topicHref({ kind, key }: TopicName, member?: string): string {
  return hrefOf(['dictionary', kind, key, ...(member === undefined ? [] : [member])]);
}

export function classHref(name: string): string {
  return topicHref({ kind: 'class', key: name });
}

/** Undefined for a class that the application does not list. */
export function explorerHref(dictionary: DictionaryView, view: ClassView): string | undefined {
  if (view.name === 'application') return hrefOf(['explorer']);
  const isListed = containersOf(dictionary, view).some(({ name }) => name === 'application');
  return isListed ? hrefOf(['explorer', view.name]) : undefined;
}
