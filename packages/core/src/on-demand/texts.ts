import { join } from 'node:path';
import type { InstalledIndex } from '@plugport/server';
import { formatJson } from '@plugport/utils';
import { agentAsSkill, convertSkill } from '../convert/skills.ts';
import { report } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { keyOf } from '../model/kinds.ts';
import type { BundleFile } from '../model/plan.ts';
import type { TargetFacts } from '../model/target.ts';
import { assignNames, nameOf } from '../names.ts';
import { scanDescription } from '../prose/scan.ts';
import { spellReferences } from '../prose/spell.ts';
import { reasonToKeep, type Served } from './choose.ts';

/**
 * Below the support folder. It holds `skills/<plugin>/<name>/`, and `lists/<shelf>/`. A client that shows its model the
 * project's tree leaves out what is in `dist`, and would otherwise spend 10,000 characters on these files' names.
 */
export const SERVED_FOLDER = 'text/on-demand/dist';

/** A server's text is read by any client, so it is spelled for none. */
const NEUTRAL: Pick<TargetFacts, 'naming' | 'prose' | 'skills' | 'tools'> = {
  naming: {},
  prose: { invoke: (name, kind) => (kind === 'skills' ? name : `/${name}`) },
  skills: { keys: [], prompt: {} },
  tools: { tools: [], mcpName: (server, tool) => `${tool} (of the MCP server ${server})` },
};

/** The served texts, which all targets share, and the list of those that this target's `shelf` offers. */
export function servedFiles(c: Conversion, served: Served[], shelf: string): BundleFile[] {
  const folder = `${SERVED_FOLDER}/skills/${c.id}`;
  const neutral = neutralConversion(c, join(c.site.support, folder));
  const converted = served.map((source) => {
    report(c, source, 'served-on-demand', 'the model searches for it, and it is not typed');
    const files = source.kind === 'skills' ? convertSkill(neutral, source) : agentAsSkill(neutral, source);
    const own = nameOf(neutral, source);
    const unit: InstalledIndex['units'][number] = {
      kind: source.kind === 'skills' ? 'skill' : 'agent',
      name: nameOf(c, source),
      folder: own,
      description: spellReferences(neutral, scanDescription(c.whole, source)),
      files: files.map(({ path }) => path.slice(own.length + 1)).filter((path) => path !== 'SKILL.md'),
    };
    return { files, unit };
  });
  const index: InstalledIndex = { plugin: c.id, units: converted.map(({ unit }) => unit) };
  return [
    ...converted.flatMap(({ files }) =>
      files.map((file): BundleFile => ({ ...file, place: 'support', path: `${folder}/${file.path}` })),
    ),
    {
      place: 'support',
      path: `${SERVED_FOLDER}/lists/${shelf}/${c.id}.${c.target.id}.json`,
      content: formatJson(index),
      components: served.map(keyOf),
    },
  ];
}

/** It depends on neither the target nor the selection, so that every install of the plugin wants the same bytes. */
function neutralConversion(c: Conversion, skills: string): Conversion {
  const { whole } = c;
  const plugin = { ...whole, skills: whole.skills.filter((skill) => reasonToKeep(whole, skill) === undefined) };
  const { names } = assignNames(plugin, { agentsAreSkills: true }, { previous: {}, isTaken: () => false });
  return { ...c, names, options: {}, target: { ...c.target, ...NEUTRAL }, layout: { ...c.layout, skills } };
}
