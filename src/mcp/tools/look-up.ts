import type { McpServer } from '@modelcontextprotocol/server';
import { z } from 'zod';
import { cutText } from '../fit.js';
import { Glossary } from '../glossary.js';
import { answer } from '../reply.js';
import { roomIn, type Setting } from '../setting.js';

const DESCRIPTION = `Read the application's dictionary. With no term, lists its classes and commands. With the name \
of a class, gives its properties (types, allowed values, which are read-only), its elements and what contains it; \
with a command, its parameters. Any other words search all names and descriptions. Every object also has the \
properties id, class, container and properties.`;

const INPUT = z.strictObject({
  term: z.string().max(200).optional().describe('A class, property, command or enumeration, or words to search for.'),
  offset: z.int().min(0).default(0).describe('Lines to skip, for the next page.'),
});

export function offerLookUp(server: McpServer, setting: Setting): void {
  const annotations = { readOnlyHint: true, openWorldHint: false };
  server.registerTool(
    'look_up',
    { title: 'Look up terms', description: DESCRIPTION, inputSchema: INPUT, annotations },
    ({ term, offset }) =>
      answer(setting, async () => {
        const glossary = new Glossary(await setting.gateway.dictionary());
        return pageOf(term?.trim() ? glossary.lookUp(term) : glossary.overview(), offset, roomIn(setting));
      }),
  );
}

function pageOf(lines: readonly string[], offset: number, room: number): string {
  if (offset >= lines.length) return `There are only ${lines.length} lines.`;
  const page: string[] = [];
  let left = room;
  for (const line of lines.slice(offset)) {
    left -= line.length + 1;
    if (left < 0 && page.length > 0) break;
    page.push(cutText(line, room));
  }
  const end = offset + page.length;
  if (end < lines.length)
    page.push(`[Lines ${offset + 1} to ${end} of ${lines.length}. For more, call again with offset ${end}.]`);
  return page.join('\n');
}
