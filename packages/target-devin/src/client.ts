import {
  type Bundle,
  buildPlan,
  type Client,
  type Conversion,
  hookEntries,
  type Plan,
  serverEntries,
} from '@plugport/core';
import { convert } from './converter.ts';
import { facts, hooksPlace, serverFile } from './facts.ts';

export const client: Client = { ...facts, convert, write };

function write(bundle: Bundle, c: Conversion): Plan {
  const { file, path } = hooksPlace(c.site, c.layout.base);
  return buildPlan(bundle, c, {
    entries: [
      ...serverEntries(bundle, serverFile(c.layout.base)),
      ...hookEntries(c, bundle.hooks, file, ({ native }) => [...path, native]),
    ],
    steps: [bundle.hooks.length > 0 && 'Trust the workspace in Devin: hooks are off in Restricted Mode.'],
  });
}
