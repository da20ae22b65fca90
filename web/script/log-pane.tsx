import { useLayoutEffect, useRef, type ReactNode, type UIEvent } from 'react';
import { counted } from '../model/wording.js';
import { CopyButton } from '../parts/copy-button.js';
import type { RunnerState } from './script-runner.js';

const NEAR_END = 24;

export function LogPane({ log: { lines, dropped } }: Pick<RunnerState, 'log'>): ReactNode {
  const scroller = useRef<HTMLElement>(null);
  const isAtEnd = useRef(true);

  useLayoutEffect(() => {
    if (isAtEnd.current) scroller.current?.scrollTo(0, scroller.current.scrollHeight);
  }, [lines]);

  const onScroll = ({ currentTarget: { scrollHeight, scrollTop, clientHeight } }: UIEvent): void => {
    isAtEnd.current = scrollHeight - scrollTop - clientHeight < NEAR_END;
  };

  return (
    <div className="script-pane">
      <div className="script-pane-bar">
        <h2>Log</h2>
        {dropped > 0 && <span className="muted">{counted(dropped, 'earlier line')} not kept</span>}
        <span className="spacer" />
        {lines.length > 0 && <CopyButton text={lines.join('\n')} label="Copy the log" />}
      </div>
      <section ref={scroller} aria-label="Log" tabIndex={0} onScroll={onScroll}>
        {lines.length === 0 && (
          <p className="muted">
            What a script passes to <code>log</code> appears here.
          </p>
        )}
        <div role="log" className="script-log">
          {lines.map((line, n) => (
            <pre key={dropped + n}>{line}</pre>
          ))}
        </div>
      </section>
    </div>
  );
}
