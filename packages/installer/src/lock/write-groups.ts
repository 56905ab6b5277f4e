// A plugin's claims, names and source digests, grouped by component. A group's first and last lines never change, so
// they keep the edits of two components apart in a merge.
import { cached, canonical, compareText, nonEmpty, own, sortKeys } from '@plugport/utils';
import type { Claim, Install, Section } from './model.ts';
import { impliedTargetsOf, NAMES_KEY, ownNameOf, packHash, REST, SOURCE_KEY, shortenPath } from './spelling.ts';

/** By key, the values of a group's line, and for each value the targets that have it. */
type Lines = Map<string, Map<string, string[]>>;

export interface GroupContext {
  spell(path: string): string;
  created: ReadonlySet<string>;
}

/** The lines of each group, for a plugin's installs by the label of their target. */
export function formatGroups(installs: ReadonlyMap<string, Install>, context: GroupContext): Map<string, string[]> {
  const groups = new Map<string, Lines>([[REST, new Map()]]);
  const linesOf = (group: string): Lines => cached(groups, group, (): Lines => new Map());
  const names = new Map<string, Record<string, string | null>>();
  for (const [label, install] of installs) {
    const add = (group: string, key: string, value: string): void => {
      const values = cached(linesOf(group), key, () => new Map<string, string[]>());
      const labels = cached(values, value, (): string[] => []);
      if (labels.at(-1) !== label) labels.push(label);
    };
    for (const [group, digest] of Object.entries(install.sourceDigests ?? {})) add(group, SOURCE_KEY, digest);
    const claimed = new Set<string>();
    for (const claim of install.claims) {
      for (const section of sectionsIn(claim) ?? [undefined]) {
        const group = (section ?? claim).component ?? REST;
        claimed.add(group);
        add(group, shortenPath(context.spell(claim.path), group), claimValue(claim, section, context));
      }
    }
    for (const group of new Set([...claimed, ...Object.keys(install.names)])) {
      const name = own(install.names, group);
      if (name === (claimed.has(group) ? ownNameOf(group) : undefined)) continue;
      linesOf(group);
      cached(names, group, (): Record<string, string | null> => ({}))[label] = name ?? null;
    }
  }
  return new Map(
    [...groups].map(([group, lines]) => {
      const named = nonEmpty(names.get(group) ?? {});
      const first = named ? [`"${NAMES_KEY}": ${JSON.stringify(sortKeys(named))}`] : [];
      return [group, [...first, ...formatLines(lines, [...installs.keys()].join())]];
    }),
  );
}

function sectionsIn(claim: Claim): Section[] | undefined {
  return claim.type === 'entry' ? undefined : claim.sections;
}

/** Words for a file, and a JSON object for the rest. Neither names its targets yet. */
function claimValue(claim: Claim, section: Section | undefined, { created }: GroupContext): string {
  if (claim.type === 'link') return canonical({ link: claim.hash, original: claim.isOriginal });
  const hash = packHash((section ?? claim).hash);
  const isCreated = created.has(claim.path) || undefined;
  if (claim.type === 'entry') {
    const { at, marker, hook, isOriginal: original } = claim;
    return canonical({ at, marker, hook, hash, original, created: isCreated });
  }
  const { shape } = section ?? claim;
  if (claim.type === 'block')
    return canonical({ block: claim.id, hash, shape, section: section?.length, created: isCreated });
  const marks = [claim.executable && 'executable', claim.isOriginal && 'original', section && 'section'];
  return [hash, /^[0-9a-f]+$/.test(shape ?? '') && shape, ...marks].filter(Boolean).join(' ');
}

/** A line holds a list where a file has several values: several entries, or targets that disagree. */
function formatLines(lines: Lines, all: string): string[] {
  const byKey = ([a]: [string, unknown], [b]: [string, unknown]): number => compareText(a, b);
  return [...lines].sort(byKey).map(([key, values]) => {
    const spelled = [...values].sort(byKey).map(([value, labels]) => {
      if (value.startsWith('{')) return `{"for":"${labels.join()}",${value.slice(1)}`;
      return labels.join() === impliedTargetsOf(key, all) ? `"${value}"` : `"${labels.join()} ${value}"`;
    });
    return `${JSON.stringify(key)}: ${spelled.length === 1 ? spelled[0] : `[${spelled.join(', ')}]`}`;
  });
}
