import { ArrowUp, Minus, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { Shape } from '../../../src/values/dictionary-view.js';
import { asList, type Value } from '../../../src/values/value.js';
import { numeral } from '../../model/wording.js';
import { Button, IconButton } from '../../parts/button.js';
import { PickDialog } from '../dialogs/pick-dialog.js';
import { partOf, type CompoundProps } from './props.js';
import { objectClassesIn } from './shapes.js';

const ITEMS_AT_A_TIME = 25;

export function ListEditor({ item, Part, value, control, onCommit }: CompoundProps & { item: Shape }): ReactNode {
  const items = value === null ? [] : asList(value);
  const classes = objectClassesIn(item);
  const [shown, setShown] = useState(ITEMS_AT_A_TIME);
  // A new item joins the list only when it has a value.
  const [adding, setAdding] = useState(false);
  const hidden = items.length - shown;

  function put(place: number, changed: Value): void {
    if (place === items.length) setAdding(false);
    onCommit(changed === null ? items.toSpliced(place, 1) : items.toSpliced(place, 1, changed));
  }

  const places = items.slice(0, shown).map((_, place) => place);
  const isTyping = adding && !classes;
  return (
    <div className="editor editor-list">
      {[...places, ...(isTyping ? [items.length] : [])].map((place) => {
        const own = partOf(control, `item ${place + 1}`);
        const [previous = null, present = null] = [items[place - 1], items[place]];
        const isNew = place === items.length;
        return (
          <div key={place} className="editor-line" ref={isNew ? focusWithin : undefined}>
            <Part shape={item} value={present} control={own} onCommit={(changed) => put(place, changed)} />
            {!classes && (
              <IconButton
                icon={ArrowUp}
                label="Move up"
                {...partOf(own, 'move up')}
                disabled={place === 0 || isNew}
                onClick={() => onCommit(items.toSpliced(place - 1, 2, present, previous))}
              />
            )}
            {!classes && (
              <IconButton
                icon={Minus}
                label="Remove"
                {...partOf(own, 'remove')}
                onClick={() => (isNew ? setAdding(false) : put(place, null))}
              />
            )}
          </div>
        );
      })}
      <div className="editor-line">
        <Button kind="quiet" icon={Plus} {...control} {...partOf(control, 'add')} onClick={() => setAdding(true)}>
          Add
        </Button>
        {hidden > 0 && (
          <Button kind="quiet" onClick={() => setShown(shown + ITEMS_AT_A_TIME)}>
            {numeral(hidden)} more…
          </Button>
        )}
      </div>
      {adding && classes && (
        <PickDialog
          title={control['aria-label']}
          classes={classes}
          onPick={(picked) => put(items.length, picked)}
          onCancel={() => setAdding(false)}
        />
      )}
    </div>
  );
}

function focusWithin(line: HTMLElement | null): void {
  line?.querySelector<HTMLElement>(':enabled')?.focus();
}
