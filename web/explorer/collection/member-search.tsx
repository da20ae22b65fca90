import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { SearchField } from '../../parts/search-field.js';

const PAUSE_MILLISECONDS = 200;

interface Props {
  readonly label: string;
  readonly text: string;
  /** Called when typing pauses, since a search may scan a million objects. */
  readonly onSearch: (text: string) => void;
}

export function MemberSearch({ label, text, onSearch }: Props): ReactNode {
  const [draft, setDraft] = useState<string>();
  const search = useEffectEvent((typed: string) => {
    onSearch(typed);
    setDraft(undefined);
  });
  useEffect(() => {
    if (draft === undefined) return undefined;
    const timer = setTimeout(() => search(draft), PAUSE_MILLISECONDS);
    return () => clearTimeout(timer);
  }, [draft]);

  return <SearchField label={label} text={draft ?? text} onChange={setDraft} />;
}
