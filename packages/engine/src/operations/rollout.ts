import { dirname, extname } from 'node:path';
import type { Repository, RepositoryResult, Run } from '@plugport/rollout';
import { PlugportError, unique } from '@plugport/utils';
import { type CommandDocument, documentHead } from '../session/document.ts';
import type { WriteOptions } from '../session/options.ts';
import { absolute, openSession } from '../session/session.ts';
import { writeReport } from './readiness.ts';

const USUAL_JOBS = 8;
const MOST_JOBS = 64;

export interface RolloutOptions extends Pick<WriteOptions, 'machine' | 'ui' | 'dryRun' | 'diff'> {
  /** By default `repos.yml` in the working folder. */
  manifest?: string;
  /** Only these, by name or URL. */
  repos?: string[];
  /** `2/8` is the second of eight stable shares, with an eighth of the rate limits. */
  shard?: string;
  /** How many repositories at once. */
  jobs?: number;
  /** Push to the default branch, and open no request. */
  direct?: boolean;
  /** Replace files that a repository wrote or edited, where the standard has others. */
  force?: boolean;
  /** Push without the question. */
  yes?: boolean;
  /** Push nothing. The exit code is 1 unless every default branch is current. */
  check?: boolean;
  /** With `check`, an `.html` file for a page of all the repositories. */
  output?: string;
  /** Words the plan for the question. By default it is one line for each repository. */
  showPlan?(plan: Rollout): string[];
}

export interface Rollout extends CommandDocument<'rollout'> {
  check: boolean;
  /** Nothing was pushed, and `actions` are what would be done. */
  dryRun: boolean;
  direct: boolean;
  /** The standard's address. */
  source: string;
  shard?: string;
  repositories: RepositoryResult[];
  notices: string[];
  /** The page that was written. */
  output?: string;
}

/** One pass over some of the repositories. */
type Pass = (mode: Run['mode'], some: Repository[], agreed?: Run['agreed']) => Promise<RepositoryResult[]>;

/** Brings the repositories of a manifest in line with one standard, through pull requests. */
export async function rollout(options: RolloutOptions = {}): Promise<Rollout> {
  checkOptions(options);
  const { check = false, direct = false, diff = false, jobs = USUAL_JOBS, ui } = options;
  const { machine } = openSession(options);
  const fleet = await import('@plugport/rollout');
  const { openStandard } = await import('../rollout/standard.ts');
  const { engineFor } = await import('../rollout/engine.ts');
  const shard = fleet.parseShard(options.shard);
  const manifest = fleet.readManifest(absolute(machine, options.manifest ?? 'repos.yml'));
  const chosen = fleet.chooseRepositories(manifest, options.repos ?? [], shard);
  const access = fleet.openAccess(machine, manifest, {
    shards: shard.count,
    onWait: ({ forge }, seconds) => ui?.progress?.(`Waiting ${seconds} s for ${forge.label}'s rate limit`),
  });

  return fleet
    .withScratch(machine, async (scratch) => {
      const standard = await openStandard({ machine, ui, access, scratch, manifest, folder: dirname(manifest.file) });
      const engine = engineFor(standard, machine, options);
      const pass: Pass = (mode, some, agreed) =>
        fleet.visitAll({ access, engine, scratch, mode, direct, diff, agreed }, some, jobs, (done) =>
          ui?.progress?.(`${mode === 'write' ? 'Rolling out' : 'Comparing'}: ${done} of ${some.length} done`),
        );
      const documentOf = (repositories: RepositoryResult[], dryRun: boolean): Rollout => ({
        ...documentHead(
          'rollout',
          Number(repositories.some(({ state }) => (check ? state !== 'current' : state === 'failed'))),
        ),
        check,
        dryRun,
        direct,
        source: standard.label,
        shard: options.shard,
        repositories,
        notices: [...standard.notices, ...(check || direct || diff || options.dryRun ? access.lackingTokens() : [])],
      });

      if (check) {
        const results = await pass('check', chosen);
        const output = options.output && !options.dryRun ? absolute(machine, options.output) : undefined;
        if (output) writeReport(output, fleet.fleetPage(standard.label, results, options.shard));
        return { ...documentOf(results, true), output };
      }
      if (diff || options.dryRun) return documentOf(await pass('preview', chosen), true);
      if (options.yes) return documentOf(await pass('write', chosen), false);
      const plan = documentOf(await pass('plan', chosen), true);
      return documentOf(await askAndWrite(options, plan, chosen, pass), false);
    })
    .finally(() => ui?.progress?.());
}

/** The clones of the plan are gone by now, and those with work to do are made again. */
async function askAndWrite(
  { ui, direct, showPlan = plainPlan }: RolloutOptions,
  plan: Rollout,
  chosen: Repository[],
  pass: Pass,
): Promise<RepositoryResult[]> {
  const due = plan.repositories.filter(({ actions }) => actions.length > 0);
  if (due.length === 0) return plan.repositories;
  const what = `${direct ? 'the default branch of ' : ''}${due.length} ${due.length === 1 ? 'repository' : 'repositories'}`;
  if (!ui?.confirm) {
    const hint = 'Add --yes to go ahead.';
    throw new PlugportError('usage', `this would change ${what}`, { lines: showPlan(plan), hint });
  }
  if (!(await ui.confirm(`Change ${what}?`, showPlan(plan)))) throw new PlugportError('check', 'nothing was pushed');
  const agreed = new Map(due.map(({ name, content }) => [name, content]));
  const written = await pass(
    'write',
    chosen.filter(({ name }) => agreed.has(name)),
    agreed,
  );
  const byName = new Map(written.map((result) => [result.name, result]));
  return plan.repositories.map((planned) => byName.get(planned.name) ?? planned);
}

function plainPlan({ repositories }: Rollout): string[] {
  return [
    ...repositories.map(({ name, state, actions }) => `${name}: ${actions.join(', ') || state}`),
    ...unique(repositories.flatMap(({ commands = [], risks = [] }) => [...commands, ...risks])),
  ];
}

function checkOptions({ check, direct, output, jobs = USUAL_JOBS }: RolloutOptions): void {
  const refuse = (message: string, hint: string): never => {
    throw new PlugportError('usage', message, { hint });
  };
  if (check && direct) refuse('--check pushes nothing, so it takes no --direct', 'Give one of them.');
  if (output !== undefined && !check) refuse('-o draws the page of a check', 'Add --check.');
  if (output !== undefined && extname(output).toLowerCase() !== '.html')
    refuse(`-o cannot write ${output}`, 'End its name in .html. For JSON, use --json.');
  if (!Number.isInteger(jobs) || jobs < 1 || jobs > MOST_JOBS)
    refuse('--jobs takes a whole number', `It goes from 1 to ${MOST_JOBS}.`);
}
