import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { answer } from '../reply.js';
import type { Setting } from '../setting.js';

const DESCRIPTION = `Take back the application's latest step: one whole change or script. Deleted objects return \
with their ids. The history is shared, so the latest step may be someone else's: undo only what you have just done, \
or what the user asks you to.`;

const INPUT = z.strictObject({
  redo: z.boolean().default(false).describe('Instead, take again the step that was last undone.'),
});

export function offerUndo(server: McpServer, setting: Setting): void {
  const annotations = { readOnlyHint: false, destructiveHint: true, idempotentHint: false, openWorldHint: false };
  server.registerTool(
    'undo',
    { title: 'Undo or redo', description: DESCRIPTION, inputSchema: INPUT, annotations },
    ({ redo }, { mcpReq: { signal } }) =>
      answer(setting, async () => {
        await setting.gateway.send(redo ? 'redo' : 'undo', {}, signal);
        return { done: true };
      }),
  );
}
