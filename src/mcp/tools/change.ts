import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { wrongShape } from '../../values/errors.js';
import { briefValue } from '../../values/print.js';
import { looseSpelling } from '../../values/terms.js';
import type { ValueRecord } from '../../values/value.js';
import { WITHHELD_COMMANDS } from '../glossary.js';
import { answer } from '../reply.js';
import { roomIn, type Setting } from '../setting.js';
import { conditionsInput, optionsFor, outcomeOf } from './conditions.js';
import { RECORD, TARGET } from './target.js';

const DESCRIPTION = `Send one command, all or nothing: make, set, delete, move, duplicate, add, remove, transaction, \
save, open, close, revert, import, export, or one of the application's own (see look_up).
- {"command":"make","parameters":{"new":"task","at":"list \\"Home\\"","with properties":{"name":"Milk","due \
date":"2027-01-05T09:00Z"}}}
- {"command":"set","target":"completed of every task whose priority is 0","parameters":{"to":true}}
- {"command":"set","target":"properties of task id \\"7\\"","parameters":{"to":{"name":"Tea","priority":2}}}
- {"command":"delete","target":"every task whose completed is true","preview":true}
- {"command":"move","target":"task \\"Tea\\"","parameters":{"to":"beginning of list \\"Work\\""}}
- {"command":"add","target":"tag \\"Errand\\"","parameters":{"to":"task \\"Tea\\""}} links without moving; remove \
takes "from".
- {"command":"transaction","parameters":{"commands":[{"method":"make","params":{"new":"list"}},\
{"method":"make","params":{"new":"task","at":{"$result":0}}}]}}
- {"command":"export","target":"every task","parameters":{"as":"csv","to":"tasks.csv"}} writes in the application's \
documents folder, as save does. Writing a file cannot be previewed or undone.
A string is reference text only where nothing but objects or a place can go. Elsewhere, as in a property's value, \
write an object as JSON: {"$element":"list","name":"Home"}. Deleting an object deletes all that it owns.`;

/** The other options are this tool's to set. */
const OPEN_OPTIONS = ['$considering', '$ignoring', '$locale'];

export function offerChange(server: McpServer, setting: Setting): void {
  const inputSchema = z.strictObject({
    command: z.string().describe("The command's name."),
    target: TARGET.optional().describe('Its direct parameter: reference text or a JSON specifier, as for get.'),
    parameters: RECORD.optional().describe('Its other parameters, by their names in the dictionary.'),
    ...conditionsInput(setting),
  });
  const annotations = { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: false };
  server.registerTool(
    'change',
    { title: 'Change objects', description: DESCRIPTION, inputSchema, annotations },
    ({ command, target, parameters = {}, ...conditions }, { mcpReq: { signal } }) =>
      answer(setting, async () => {
        checkCommand(command);
        checkParameters(parameters, target !== undefined);
        const params = { ...parameters, ...(target !== undefined && { target }) };
        const options = onlyWritesFile(command, params) && !conditions.preview ? {} : optionsFor(conditions);
        const reply = await setting.gateway.send(command, { ...params, ...options }, signal);
        return outcomeOf(reply, conditions, roomIn(setting));
      }),
  );
}

/** The server writes no file under a cap. These need none, since they make and delete nothing. */
function onlyWritesFile(command: string, { target = null, to = null }: ValueRecord): boolean {
  const name = looseSpelling(command);
  return (name === 'save' && target !== null) || (name === 'export' && to !== null);
}

function checkCommand(command: string): void {
  if (!WITHHELD_COMMANDS.map(looseSpelling).includes(looseSpelling(command))) return;
  throw wrongShape(`change does not send ${briefValue(command)}. See the tools look_up, get, run_script and undo.`);
}

function checkParameters(parameters: ValueRecord, hasTarget: boolean): void {
  if (hasTarget && 'target' in parameters) throw wrongShape('The parameter "target" is given twice.');
  const option = Object.keys(parameters).find((name) => name.startsWith('$') && !OPEN_OPTIONS.includes(name));
  if (option === undefined) return;
  throw wrongShape(`${briefValue(option)} cannot be a parameter. "preview" and "atMost" go beside "parameters".`);
}
