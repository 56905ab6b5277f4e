import { join } from 'node:path';
import { serverScript } from '@plugport/server';
import { hashOf } from '@plugport/utils';
import { needRuntime, type RuntimePart, runtimePath } from '../convert/runtime-files.ts';
import { nodeArguments } from '../convert/scripts.ts';
import { isLoss } from '../findings.ts';
import type { Conversion } from '../model/conversion.ts';
import { noComponents } from '../model/kinds.ts';
import type { Plan, PlannedFile } from '../model/plan.ts';
import type { Plugin } from '../model/plugin.ts';
import type { Target } from '../model/target.ts';
import { slugOf } from '../names.ts';
import { writtenPath } from '../places.ts';
import { SERVED_FOLDER } from './texts.ts';

/** The scope's server with its always-on line. Each plugin that uses it plans the same, so it goes with the last. */
export interface SharedServer {
  plan: Plan;
  /** The folder of the lists that it offers. Clients that read one config share one. */
  shelf: string;
}

const SERVER: RuntimePart = {
  name: 'on-demand',
  purpose: `serves the skills in ${SERVED_FOLDER} over MCP.\n// It holds the MCP TypeScript SDK, whose licence is in dist/THIRD-PARTY-LICENSES.txt of the plugport package`,
  code: () => `${serverScript()}plugport.main(${JSON.stringify({ folder: `../${SERVED_FOLDER}` })}, __dirname);\n`,
};

/** Converts the server as a plugin of its own, so that every target carries it as it does any. Text says why it cannot. */
export function planSharedServer(c: Conversion, target: Target): SharedServer | string {
  // A project's server of the same name would hide the global one.
  const name = c.site.scope === 'workspace' ? 'plugport-skills' : 'plugport-global-skills';
  if (target.layout(c.site, name).skills !== c.layout.skills) return "the client keeps each plugin's servers apart";
  const trial = convertAlone(c, target, name, '');
  const [entry] = trial.plan.entries.filter(({ components }) => components?.includes(`mcp/${name}`));
  if (!entry) return trial.findings.find(isLoss)?.message ?? 'the client takes no MCP server here';

  const place = writtenPath(c.site, entry.file);
  const shelf = c.site.scope === 'workspace' ? slugOf(place) : `${target.id}-${hashOf(place).slice(0, 8)}`;
  const { plan } = convertAlone(c, target, name, shelf);
  needRuntime(c, SERVER);
  return { shelf, plan: { ...plan, files: [...plan.files, ...keepInGit(c)] } };
}

function convertAlone(
  c: Conversion,
  target: Target,
  id: string,
  shelf: string,
): Pick<Conversion, 'findings'> & { plan: Plan } {
  const plugin = serverPlugin(c, id, shelf);
  const alone: Conversion = {
    ...{ ...c, id, plugin, whole: plugin, options: { flags: c.options.flags } },
    names: new Map([`mcp/${id}`, `rules/${id}`].map((key) => [key, id])),
    findings: [],
    needs: { tree: false, files: [], variables: new Set() },
  };
  return { plan: target.write(target.convert(alone), alone), findings: alone.findings };
}

function serverPlugin(c: Conversion, id: string, shelf: string): Plugin {
  const script = runtimePath(c.site, SERVER.name);
  // A client that has a variable for the project may start its servers anywhere.
  const isAdrift = c.site.scope === 'workspace' && c.target.mcp.projectDir !== undefined;
  const start = isAdrift ? [`\${CLAUDE_PROJECT_DIR}/${writtenPath(c.site, script)}`] : nodeArguments(c, script);
  const body =
    `More skills are available than are listed. Before you start a task, search them with the \`search_knowledge\` tool of ` +
    `the MCP server \`${id}\`, and read those that fit with \`get_unit\`. Look there too for a skill that you are told to use.\n`;
  const own = { id, file: '', fields: {} };
  return {
    ...{ name: id, origin: 'plugin', root: c.plugin.root, userConfig: new Map() },
    ...noComponents(),
    ...{ dependencies: [], files: [], sourcePaths: [], findings: [] },
    mcp: [{ ...own, kind: 'mcp', transport: 'stdio', command: 'node', args: [...start, shelf], env: {} }],
    rules: [
      { ...own, kind: 'rules', aliases: [], description: 'When to search for skills', body, bodyLine: 1, paths: [] },
    ],
  };
}

/** Most projects ignore every folder called `dist`, and this one has to reach a teammate. */
function keepInGit({ site }: Conversion): PlannedFile[] {
  const path = join(site.support, SERVED_FOLDER, '..', '.gitignore');
  return site.scope === 'workspace'
    ? [{ path, content: '!/dist/\n!/dist/**\n__pycache__/\nnode_modules/\n.DS_Store\n.env\n' }]
    : [];
}
