import type { CallToolResult, Tool as ToolDefinition } from '@modelcontextprotocol/server';
import { isRecord, shorten, unlessThrown } from '@plugport/utils';
import * as z from 'zod/v4';
import type { Catalog } from '../catalog.ts';
import { PAGE_SIZE, pagesOf, sizeOf } from '../pages.ts';

export interface Tool {
  name: string;
  define(catalog: Catalog): ToolDefinition;
  call(catalog: Catalog, given: Record<string, unknown>): CallToolResult;
}

interface ToolSpec<Shape extends z.ZodRawShape> {
  name: string;
  description: string | ((catalog: Catalog) => string);
  input: Shape;
  /** The arguments that have no use with this content. They are taken, but every conversation is spared their schema. */
  idle?(catalog: Catalog): string[];
  run(catalog: Catalog, input: z.output<z.ZodObject<Shape>>): CallToolResult;
}

export const PAGE = z.coerce.number().min(1).multipleOf(1).optional();

/** A tool that only reads. A wrong argument is answered in words, so that the model can mend its call. */
export function defineTool<Shape extends z.ZodRawShape>(spec: ToolSpec<Shape>): Tool {
  const { name, description, input, idle, run } = spec;
  return {
    name,
    define(catalog) {
      const hidden = idle?.(catalog) ?? [];
      const shown = z.object(Object.fromEntries(Object.entries(input).filter(([key]) => !hidden.includes(key))));
      const { $schema: _dialect, ...schema } = z.toJSONSchema(shown, { io: 'input', override: dropBounds });
      return {
        name,
        description: typeof description === 'string' ? description : description(catalog),
        inputSchema: schema as ToolDefinition['inputSchema'],
        annotations: { readOnlyHint: true, openWorldHint: false },
        // Without it, one client tells the model only the tool's name.
        _meta: { 'anthropic/alwaysLoad': true },
      };
    },
    call(catalog, given) {
      // Models send null, or nothing in quotes, for what they mean to leave out.
      const meant = Object.entries(given).filter(([, value]) => value !== null && value !== '');
      const parsed = z.object(input).safeParse(Object.fromEntries(meant));
      if (parsed.success) return run(catalog, parsed.data);
      return refusal(parsed.error.issues.map(({ path, message }) => `${path.join('.')}: ${message}`).join('\n'));
    },
  };
}

/**
 * One client takes a text that is JSON for the structured result, and then fails unless that is an object. So such a text
 * comes with an object of ours, or, where both together would be too long, with an ending that makes it no JSON.
 */
export function answer(text: string): CallToolResult {
  const results = bareJsonIn(text);
  if (results === undefined) return { content: [{ type: 'text', text }] };
  if (sizeOf(text) > PAGE_SIZE / 2) return answer(`${text}\n[Page 1 of 1.]`);
  return { content: [{ type: 'text', text }], structuredContent: { results } };
}

export function refusal(text: string): CallToolResult {
  return { ...answer(shorten(text, 2000)), isError: true };
}

/** One page of a text of any length. A text that fits is given as it is. */
export function paged(text: string, page = 1): CallToolResult {
  const pages = pagesOf(text);
  const wanted = pages[page - 1];
  if (wanted === undefined) return refusal(`There is no page ${page}. The last is ${pages.length}.`);
  if (pages.length === 1) return answer(wanted);
  const next = page < pages.length ? ` Call again with "page": ${page + 1} for the rest.` : '';
  return answer(`${wanted}\n[Page ${page} of ${pages.length}.${next}]`);
}

function bareJsonIn(text: string): unknown {
  const value: unknown = unlessThrown(() => JSON.parse(text));
  return isRecord(value) ? undefined : value;
}

function dropBounds({ jsonSchema }: { jsonSchema: unknown }): void {
  if (isRecord(jsonSchema)) for (const key of ['maxLength', 'minimum', 'multipleOf']) delete jsonSchema[key];
}
