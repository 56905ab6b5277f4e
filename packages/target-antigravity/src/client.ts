import { type Bundle, type BundleFile, buildPlan, type Client, type Conversion, type Plan } from '@plugport/core';
import { formatJson } from '@plugport/utils';
import { convert } from './converter.ts';
import { facts } from './facts.ts';
import { planHooks } from './hooks.ts';

export const client: Client = { ...facts, convert, write };

/** Everything but the hooks' registration goes into one plugin folder, so no file of the user's is edited. */
function write(bundle: Bundle, c: Conversion): Plan {
  const files = [...bundle.files, ...serverFile(bundle)];
  const { version, description } = c.plugin;
  const manifest = files.some(({ place }) => place !== 'support')
    ? [topFile('plugin.json', { name: c.id, version, description }, [])]
    : [];
  return buildPlan({ ...bundle, files: [...files, ...manifest] }, c, planHooks(bundle, c));
}

function serverFile({ servers }: Bundle): BundleFile[] {
  if (servers.length === 0) return [];
  const mcpServers = Object.fromEntries(servers.map(({ name, config }) => [name, config]));
  return [{ ...topFile('mcp_config.json', { mcpServers }, servers), secret: servers.some(({ secret }) => secret) }];
}

function topFile(path: string, value: object, carried: { components?: string[] }[]): BundleFile {
  const components = carried.flatMap((each) => each.components ?? []);
  return { place: 'bundle', path, content: formatJson(value), components };
}
