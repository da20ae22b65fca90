import { useState, type ReactNode } from 'react';
import { isList, isObject, isRecord, isReference, type Value } from '../../../src/values/value.js';
import type { Target } from '../../model/targets.js';
import { numeral } from '../../model/wording.js';
import { Button } from '../../parts/button.js';
import { summaryOf } from '../summary.js';
import { ObjectLink } from './object-link.js';

const ITEMS_AT_A_TIME = 25;

/** A value in full, for a property that cannot be edited. */
export function Reading({ value }: { value: Value }): ReactNode {
  if (isList(value) && value.length > 0) return <Items items={value} />;
  if (isReference(value)) return <ObjectLink target={value as Target} />;
  if (isObject(value) && isRecord(value)) {
    return Object.entries(value).map(([label, field]) => (
      <div key={label}>
        <span className="muted">{label}: </span>
        <Reading value={field} />
      </div>
    ));
  }
  return (typeof value === 'string' ? value : summaryOf(value)) || <span className="muted">—</span>;
}

function Items({ items }: { items: readonly Value[] }): ReactNode {
  const [shown, setShown] = useState(ITEMS_AT_A_TIME);
  return (
    <>
      <ul>
        {items.slice(0, shown).map((item, place) => (
          <li key={place}>
            <Reading value={item} />
          </li>
        ))}
      </ul>
      {items.length > shown && (
        <Button kind="quiet" onClick={() => setShown(shown + ITEMS_AT_A_TIME)}>
          {numeral(items.length - shown)} more…
        </Button>
      )}
    </>
  );
}
