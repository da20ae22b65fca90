import { Search } from 'lucide-react';
import type { ReactNode } from 'react';
import './search-field.css';

interface Props {
  readonly label: string;
  readonly text: string;
  readonly onChange: (text: string) => void;
}

export function SearchField({ label, text, onChange }: Props): ReactNode {
  return (
    <div className="search-field">
      <Search aria-hidden />
      <input
        type="search"
        aria-label={label}
        placeholder="Search"
        value={text}
        onChange={(event) => onChange(event.target.value)}
      />
    </div>
  );
}
