// The reverse of write-groups.ts.
import { cached, compareText, groupBy, sortKeys } from '@plugport/utils';
import { hashOfSections } from '../merge/sections.ts';
import type { Store } from '../store.ts';
import { toBlock, toEntry, toName } from './fields.ts';
import { type BlockClaim, type Claim, claimKey, type FileClaim, type Install } from './model.ts';
import { expandPath, impliedTargetsOf, NAMES_KEY, ownNameOf, REST, SOURCE_KEY, unpackHash } from './spelling.ts';
import { fail, record, text, toPath } from './values.ts';

/** An install whose names are still being read. */
export type OpenInstall = Omit<Install, 'names'> & { names: Record<string, string> };

/** One value of a line. */
interface Line {
  labels: string;
  claim: Claim;
  isCreated?: boolean;
}

const TYPE_ORDER = { file: 0, link: 1, entry: 2, block: 3 };

const FILE_WORDS = /^(?:(\S+) )?([\w-]{22})(?: ([0-9a-f]+))?( executable)?( original)?( section)?$/;
const SOURCE_WORDS = /^(?:(\S+) )?([0-9a-f]+)$/;

/** Fills in the `listed` installs. `dropped` are those that only a group names, and `created` the files of our making. */
export function readGroups(
  store: Store,
  groups: [string, unknown][],
  listed: ReadonlyMap<string, OpenInstall>,
  unlisted: (label: string) => OpenInstall,
): { created: string[]; dropped: Install[] } {
  const dropped = new Map<string, OpenInstall>();
  const all = [...listed.keys()].join();
  const created: string[] = [];
  const known = new Map<string, OpenInstall[]>();
  const installsOf = (labels: string): OpenInstall[] =>
    cached(known, labels, () =>
      labels.split(',').map((label) => listed.get(label) ?? cached(dropped, label, () => unlisted(label))),
    );

  for (const [group, value] of groups) {
    const component = group === REST ? undefined : text(group, 'a component', /^[^/]+\/./s);
    const lines = record(value, `the group ${group}`);
    const { [NAMES_KEY]: names = {}, [SOURCE_KEY]: digests = [] } = lines;
    const ownName = ownNameOf(group);
    for (const short of Object.keys(lines)) {
      if (short === NAMES_KEY || short === SOURCE_KEY) continue;
      const values = lines[short];
      const path = toPath(store, expandPath(short, group));
      for (const each of Array.isArray(values) ? values : [values]) {
        const { labels, claim, isCreated } =
          typeof each === 'string'
            ? toFile(path, component, each, impliedTargetsOf(short, all))
            : toOther(path, component, record(each, `the line of ${short}`));
        if (isCreated) created.push(path);
        for (const install of installsOf(labels)) {
          install.claims.push(claim);
          if (ownName) install.names[group] = ownName;
        }
      }
    }
    for (const [label, name] of Object.entries(record(names, 'names'))) {
      for (const install of installsOf(label)) {
        if (name === null) delete install.names[group];
        else install.names[group] = toName(name);
      }
    }
    for (const each of [digests].flat()) {
      const [, labels = all, digest = ''] = SOURCE_WORDS.exec(text(each, 'a digest')) ?? fail('a digest');
      for (const install of installsOf(labels)) {
        install.sourceDigests ??= {};
        install.sourceDigests[group] = digest;
      }
    }
  }
  for (const install of [...listed.values(), ...dropped.values()]) {
    install.claims = withSectionsJoined(install.claims).sort(byTypeAndPath);
    install.names = sortKeys(install.names);
  }
  return { created, dropped: [...dropped.values()] };
}

function toFile(path: string, component: string | undefined, words: string, implied: string | undefined): Line {
  const match = FILE_WORDS.exec(words) ?? fail(`the line "${words}"`);
  const { 1: labels = implied, 2: packed, 3: shape, 4: executable, 5: original, 6: section } = match;
  const hash = unpackHash(packed);
  const claim: FileClaim = { type: 'file', path, hash, shape, component };
  if (executable) claim.executable = true;
  if (original) claim.isOriginal = true;
  if (section) claim.sections = [{ component, hash }];
  return { labels: labels ?? fail(`the target of "${words}"`), claim };
}

function toOther(path: string, component: string | undefined, value: Record<string, unknown>): Line {
  const line = { labels: text(value.for, "a claim's targets"), isCreated: value.created === true };
  const isOriginal = value.original === true || undefined;
  if ('link' in value)
    return { ...line, claim: { type: 'link', path, hash: text(value.link, 'link'), component, isOriginal } };
  const hash = unpackHash(value.hash);
  if (!('block' in value))
    return {
      ...line,
      claim: { ...toEntry({ ...value, at: value.at ?? fail('at') }), path, hash, component, isOriginal },
    };
  const claim: BlockClaim = { ...toBlock(value.block, value.shape), path, hash, component };
  const { section: length } = value;
  if (length !== undefined) {
    if (typeof length !== 'number' || !Number.isInteger(length) || length < 1) fail("a section's length");
    claim.sections = [{ component, hash, shape: claim.shape, length }];
  }
  return { ...line, claim };
}

/** The order in which reports list them. */
function byTypeAndPath(a: Claim, b: Claim): number {
  return TYPE_ORDER[a.type] - TYPE_ORDER[b.type] || compareText(a.path, b.path);
}

/** The lines of one file's or block's sections make one claim. */
function withSectionsJoined(claims: Claim[]): Claim[] {
  const isSection = (claim: Claim): claim is FileClaim | BlockClaim => 'sections' in claim;
  const joined = [...groupBy(claims.filter(isSection), claimKey).values()].map((same): Claim => {
    const sections = same.flatMap((claim) => claim.sections ?? []);
    const first = same[0] as FileClaim | BlockClaim;
    return { ...first, component: undefined, shape: undefined, hash: hashOfSections(sections), sections };
  });
  return joined.length === 0 ? claims : [...claims.filter((claim) => !isSection(claim)), ...joined];
}
