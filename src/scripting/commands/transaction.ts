import type { Query } from '../../query/query.js';
import { checkKeys } from '../../specifiers/shape.js';
import { TooHeavy } from '../../store/reader.js';
import { ErrorCode, TellwireError, wrongShape } from '../../values/errors.js';
import { isList, isObject, mapRecord, type Value } from '../../values/value.js';
import type { Changing, Send } from '../implementation.js';
import type { Arguments } from '../request.js';

const SHAPE = '"commands" must be a list such as [{"method":"make","params":{"new":"task"}}].';

export const transaction: Changing = {
  changes: true,
  run(editor, args, send) {
    const { journal } = editor;
    const { isTentative } = journal;
    journal.isTentative = true;
    return run(editor, args, send).finally(() => (journal.isTentative = isTentative));
  },
  readOnly: { changes: false, run },
};

async function run(query: Query, { commands }: Arguments, send: Send): Promise<Value> {
  if (!isList(commands)) throw wrongShape(SHAPE);
  const results: Value[] = [];
  let bytes = 0;
  for (const command of commands) {
    try {
      if (!isObject(command) || typeof command.method !== 'string') throw wrongShape(SHAPE);
      checkKeys(command, ['method', 'params'], 'A command in a transaction');
      const { method, params = null } = command;
      const result = await send(query, method, isTransaction(query, method) ? params : withResults(params, results));
      query.reader.meter.checkSize((bytes += JSON.stringify(result).length));
      results.push(result);
    } catch (error) {
      throw error instanceof TooHeavy ? error : atCommand(error, results.length);
    }
  }
  return results;
}

/** In a transaction within another, `$result` counts the inner one's commands. */
function isTransaction({ layout }: Query, method: string): boolean {
  return layout.dictionary.commands.find(method)?.name === 'transaction';
}

function withResults(value: Value, results: readonly Value[]): Value {
  if (isList(value)) return value.map((item) => withResults(item, results));
  if (!isObject(value)) return value;
  if (!('$result' in value)) return mapRecord(value, (field) => withResults(field, results));
  const result =
    typeof value.$result === 'number' && Object.keys(value).length === 1 ? results[value.$result] : undefined;
  if (result !== undefined) return result;
  throw wrongShape('"$result" must stand alone, and be the position of an earlier command, from 0.');
}

function atCommand(error: unknown, command: number): TellwireError {
  if (error instanceof TellwireError)
    return new TellwireError(error.code, error.message, { ...error.data, command }, { cause: error.cause });
  const message = "A command failed unexpectedly, and nothing has changed. The server's log has the details.";
  return new TellwireError(ErrorCode.failed, message, { command }, { cause: error });
}
