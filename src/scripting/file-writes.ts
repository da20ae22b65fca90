import { Editor } from '../model/editor.js';
import type { Query } from '../query/query.js';
import { ErrorCode, TellwireError, wrongShape } from '../values/errors.js';
import type { Changing, Implementation } from './implementation.js';

/** A file cannot be taken back, so none is written in a step that might be. */
export function checkMayWriteFile(query: Query, command: string): void {
  if (!(query instanceof Editor))
    throw new TellwireError(
      ErrorCode.notAllowed,
      `"${command}" cannot write a file here, where nothing may be changed.`,
    );
  if (query.journal.isTentative)
    throw wrongShape(`"${command}" writes a file, so it cannot be part of a transaction, or take $preview or $atMost.`);
}

/** What a command becomes when it is asked to write a file: a change, which runs once and never for a read-only client. */
export function writingFile(implementation: Implementation, command: string): Changing {
  return {
    changes: true,
    slow: true,
    run(editor, args, send) {
      checkMayWriteFile(editor, command);
      return implementation.run(editor, args, send);
    },
  };
}
