import {
  type Fidelity,
  isLoss,
  type Plugin,
  planPlugin,
  SOURCE_CODES,
  selectComponents,
  type Target,
} from '@plugport/core';
import { openStore, siteOf, viewDisk } from '@plugport/installer';
import { type Cost, estimateCosts, lintPlugin } from '@plugport/lint';
import { MARKETPLACE } from '@plugport/parser';
import { groupBy, relativePath, unique } from '@plugport/utils';
import { componentResults, type ReportedFinding, reportedFinding } from '../apply/report.ts';
import { choosePlugins, type Picked } from '../choose/plugins.ts';
import { usualTargets } from '../choose/source-format.ts';
import { findTarget } from '../choose/targets.ts';
import { openSource } from '../load/offer.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import { checkOptions, mergeOptions } from '../session/given-options.ts';
import type { BaseOptions, ContentOptions } from '../session/options.ts';
import { openSession, type Session } from '../session/session.ts';

export interface CheckOptions extends BaseOptions, ContentOptions {
  /** Any source that `install` takes. By default, the working folder. */
  source?: string;
  /** Target ids. By default every one, whether its tool is on this machine or not. */
  to?: string[];
  /** By default, all that a marketplace holds itself. */
  plugins?: string[];
  strict?: boolean;
}

export interface Check extends CommandDocument<'check'> {
  targets: string[];
  plugins: PluginCheck[];
  notices: string[];
}

export interface PluginCheck {
  name: string;
  pluginVersion?: string;
  /** The folder that each finding's `file` is relative to. */
  root: string;
  /** Each component's fidelity, by target id. */
  components: { key: string; targets: Record<string, Fidelity> }[];
  /** What is wrong with the plugin itself. */
  faults: ReportedFinding[];
  /** What converting it finds, by target id. */
  findings: Record<string, ReportedFinding[]>;
  costs: Cost[];
  /** Its knowledge manifest, if it has one, with how many units and relationships that declares. */
  knowledge?: { file: string; valid: boolean; units: number; relationships: number };
}

const NOTHING_THERE = {
  exists: () => false,
  realPath: () => undefined,
  readText: () => undefined,
  readConfig: () => undefined,
};

/** Tells how a source would fare in each target, and what is wrong with it. It writes nothing. */
export async function check(options: CheckOptions = {}): Promise<Check> {
  const session = openSession(options);
  checkOptions(options);
  const named = (options.to?.length ? options.to : ['all']).map((id) => (id === 'all' ? undefined : findTarget(id)));
  const offer = await openSource(session, options.source ?? '.');
  const whole = !options.plugins?.length && !offer.chosen;
  session.sources.offline = whole;
  const picked = await choosePlugins(session, offer, whole ? ['all'] : options.plugins);
  const targets = unique(named.flatMap((target) => target ?? usualTargets(picked.plugins)));
  const plugins = [
    ...picked.plugins.map(({ plugin }) => checkPlugin(session, plugin, targets, options)),
    ...picked.unread.map((entry) => unreadable(entry, offer.root)),
  ];
  const faulty = plugins.some(({ faults }) => faults.some(({ level }) => level === 'error'));
  const lossy = plugins.some(({ faults, findings }) => [faults, ...Object.values(findings)].flat().some(isLoss));
  const exitCode = Number(faulty || (options.strict === true && lossy));
  return {
    ...documentHead('check', exitCode),
    targets: targets.map(({ id }) => id),
    plugins,
    notices: session.notices,
  };
}

function checkPlugin({ machine }: Session, plugin: Plugin, targets: Target[], given: CheckOptions): PluginCheck {
  const plans = targets.map((target) => {
    // The answer is about the plugin, so what this machine happens to have must not count.
    const site = siteOf(openStore(machine, given.scope ?? target.defaultScope, machine.cwd), NOTHING_THERE);
    return { id: target.id, ...planPlugin({ plugin, target, site, options: mergeOptions(target, {}, given) }) };
  });
  const cells = plans.flatMap(({ id, components, findings, names }) =>
    componentResults(components, findings, names).map((result) => ({ id, ...result })),
  );
  return {
    name: plugin.name,
    pluginVersion: plugin.version,
    root: plugin.root,
    components: [...groupBy(cells, ({ key }) => key)].map(([key, row]) => ({
      key,
      targets: Object.fromEntries(row.map(({ id, fidelity }) => [id, fidelity])),
    })),
    faults: lintPlugin(plugin, targets, viewDisk()).map(reportedFinding),
    findings: Object.fromEntries(
      plans.map(({ id, findings }) => [
        id,
        findings.filter(({ code }) => !(code in SOURCE_CODES)).map(reportedFinding),
      ]),
    ),
    costs: estimateCosts(selectComponents(plugin, { instructions: given.instructions })),
    knowledge: plugin.knowledge && {
      file: plugin.knowledge.file,
      valid: plugin.knowledge.valid,
      ...plugin.knowledge.declared,
    },
  };
}

function unreadable({ name, error }: Picked['unread'][number], root: string): PluginCheck {
  const { file, line } = error.details;
  const place = line && file ? { file: relativePath(root, file), line } : { file: MARKETPLACE };
  const fault = reportedFinding({
    code: line ? 'source-unreadable' : 'source-missing',
    message: `${name}: ${error.message}`,
    ...place,
  });
  return { name, root, components: [], faults: [fault], findings: {}, costs: [] };
}
