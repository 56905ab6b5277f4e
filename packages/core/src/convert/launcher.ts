import type { LaunchedServer, LauncherSpec } from '@plugport/runtime';
import type { Conversion } from '../model/conversion.ts';
import { placeOf } from '../places.ts';
import { dataFileText, needRuntime, PARTS } from './runtime-files.ts';
import { scriptHome } from './scripts.ts';

/** Adds the launcher with this plugin's data for it, and the far larger relay only if a server is remote. */
export function writeLauncher(c: Conversion, servers: LaunchedServer[], secret: boolean): void {
  if (servers.length === 0) return;
  const file = { place: 'support', path: `mcp/${c.target.id}/${c.id}.json` } as const;
  const spec: LauncherSpec = { ...scriptHome(c, placeOf(c, file)), servers };
  c.needs.files.push({ ...file, content: dataFileText(spec), secret });
  needRuntime(c, PARTS.launcher, ...(servers.some(({ transport }) => transport !== 'stdio') ? [PARTS.relay] : []));
}
