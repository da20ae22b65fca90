import { Search } from 'lucide-react';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';

const PAUSE_MILLISECONDS = 200;

interface Props {
  readonly label: string;
  readonly text: string;
  /** Called when typing pauses, since a search may scan a million objects. */
  readonly onSearch: (text: string) => void;
}

export function SearchField({ label, text, onSearch }: Props): ReactNode {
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

  return (
    <div className="search-field">
      <Search aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder="Search"
        value={draft ?? text}
        onChange={(event) => setDraft(event.target.value)}
      />
    </div>
  );
}
