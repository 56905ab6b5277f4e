import {
  byNearestFolder,
  type Check,
  type Checkup,
  hasHooks,
  type InstallView,
  trustGate,
  verdictAsInClaude,
} from '@plugport/doctor';
import { asList, isRecord, mapValues, toPosix, valueAt } from '@plugport/utils';
import { configFiles, settingsFiles } from './layout.ts';
import { record } from './record.ts';

export const checkup: Checkup = {
  gates,
  caller: { verdict: verdictAsInClaude },
  driver: () => (require('./driver.ts') as typeof import('./driver.ts')).driver,
};

function gates(view: InstallView, servers: string[]): Check[] {
  const { site } = view;
  if (site.scope === 'global') return [];
  const state = configFiles({ ...site, scope: 'global' }, record.globalFolder(site.machine)).servers;
  const projects = valueAt(site.disk.readConfig(state), ['projects']);
  const accepted = mapValues(
    isRecord(projects) ? projects : {},
    (each) => valueAt(each, ['hasTrustDialogAccepted']) || undefined,
  );
  const choices = [...settingsFiles(site).map(site.disk.readConfig), valueAt(projects, [toPosix(site.project)])];
  const lists = (key: string, name: string): boolean =>
    choices.some((each) => asList(valueAt(each, [key])).includes(name));
  const approvesAll = choices.some((each) => valueAt(each, ['enableAllProjectMcpServers']) === true);
  const isTrusted = byNearestFolder(accepted, toPosix(site.project)) ? true : undefined;
  return [
    ...(hasHooks(view) ? trustGate(isTrusted) : []),
    ...servers.flatMap((name): Check | [] => {
      if (lists('disabledMcpjsonServers', name))
        return {
          code: 'trust',
          state: 'failed',
          message: `the server ${name} was refused`,
          fix: 'Run "claude mcp reset-project-choices".',
        };
      if (approvesAll || lists('enabledMcpjsonServers', name)) return [];
      return {
        code: 'trust',
        state: 'pending',
        message: `the server ${name} is not approved yet`,
        fix: 'Start Claude Code here, and approve it.',
      };
    }),
  ];
}
