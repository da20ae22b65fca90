import type { CallToolResult, McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import type { Value, ValueRecord } from '../../values/value.js';
import { answer, type Reply } from '../reply.js';
import { ScriptLog } from '../script-log.js';
import { roomIn, type Setting } from '../setting.js';
import { conditionsInput, optionsFor, outcomeOf, resultOf } from './conditions.js';

const DESCRIPTION = `Run AppleScript against the application, for work that takes loops, conditions or arithmetic. \
Its terms need no "tell" block. Gives the script's result as JSON, and what it logs. A script reaches nothing but \
the application: dialogs, "do shell script", files and the clipboard are errors.`;

const SCRIPT = {
  source: z.string().describe('The AppleScript.'),
  arguments: z.array(z.string()).default([]).describe('The argv of "on run argv". Text passed here needs no escaping.'),
};

/** The cap refuses a script that changes any object, and the preview takes back all else, such as an event. */
const READING = optionsFor({ preview: true, atMost: 0 });

export function offerRunScript(server: McpServer, setting: Setting): void {
  (setting.readOnly ? offerReading : offerChanging)(server, setting);
}

function offerChanging(server: McpServer, setting: Setting): void {
  server.registerTool(
    'run_script',
    {
      title: 'Run AppleScript',
      description: `${DESCRIPTION} The whole script is one transaction: if it fails, nothing has changed. \
So it cannot save, or export to a file: send those with change.`,
      inputSchema: z.strictObject({ ...SCRIPT, ...conditionsInput(setting) }),
      annotations: { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: false },
    },
    ({ source, arguments: args, ...conditions }, { mcpReq: { signal } }) =>
      run(setting, { source, arguments: args, ...optionsFor(conditions) }, signal, (reply, room) =>
        outcomeOf(reply, conditions, room),
      ),
  );
}

function offerReading(server: McpServer, setting: Setting): void {
  server.registerTool(
    'run_script',
    {
      title: 'Run AppleScript that only reads',
      description: `${DESCRIPTION} It may only read: one that changes anything fails.`,
      inputSchema: z.strictObject(SCRIPT),
      annotations: { readOnlyHint: true, openWorldHint: false },
    },
    (script, { mcpReq: { signal } }) =>
      run(setting, { ...script, ...READING }, signal, (reply, room) =>
        resultOf((reply as ValueRecord).result ?? null, room),
      ),
  );
}

function run(
  setting: Setting,
  params: ValueRecord,
  signal: AbortSignal,
  present: (reply: Value, room: number) => Reply,
): Promise<CallToolResult> {
  const room = roomIn(setting);
  const log = new ScriptLog(room / 4);
  return answer(
    setting,
    async () => present(await setting.gateway.runScript(params, (text) => log.add(text), signal), room * 0.75),
    () => ({ log: log.lines }),
  );
}
