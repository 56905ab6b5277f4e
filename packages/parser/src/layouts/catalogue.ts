import { basename, join, posix } from 'node:path';
import { asList, asText, joinPath, unlessBadInput } from '@plugport/utils';
import { skillFileIn } from '../components/skills.ts';
import { toText } from '../components/values.ts';
import { createReader, type Entry, find, type Reader } from '../files/reader.ts';
import { MANIFEST, readManifest } from '../plugin/manifest.ts';
import { MARKETPLACE, type Marketplace } from '../plugin/marketplace.ts';
import { glanceAt } from './loose-prompts.ts';
import { hasManifest } from './read-folder.ts';
import { isHidden, surveyFolder } from './survey.ts';
import { whyUnpublished } from './unpublished.ts';

export interface NestedPlugin {
  path: string;
  name: string;
  description?: string;
  version?: string;
  isMarketplace: boolean;
}

/** The plugins and marketplaces in a folder's subfolders. With `orSetUps`, failing those, the subfolders with a `.claude/`. */
export function nestedPlugins(root: string, orSetUps: boolean): NestedPlugin[] {
  const { plugins, projects, reader } = surveyFolder(root, root);
  const published = plugins.filter(({ path }) => !whyUnpublished(`${path}/`) && !isHidden(path));
  const hasPrompts = ({ path }: Entry): boolean =>
    ['agents', 'commands', 'skills'].some((kind) => find(reader, `${path}/.claude/${kind}`));
  return (published.length === 0 && orSetUps ? projects.filter(hasPrompts) : published).map(
    ({ path, name: folder }) => {
      const { name, description, version } = manifestIn(reader, path);
      return {
        path,
        name: asText(name) ?? folder,
        description: asText(description),
        version: toText(version),
        isMarketplace: find(reader, `${path}/${MARKETPLACE}`) !== undefined && !hasManifest(join(root, path)),
      };
    },
  );
}

/** The folder of every skill below `root`, in plugins too, by its folder's name and its own. A published one comes first. */
export function skillsByName(root: string): Map<string, string> {
  const { skills, reader } = surveyFolder(root, root, { entersPlugins: true });
  const rank = ({ path }: Entry): number => Number(isHidden(path)) + 2 * Number(whyUnpublished(path) !== undefined);
  const found = new Map<string, string>();
  for (const folder of [find(reader, '') as Entry, ...skills.sort((a, b) => rank(a) - rank(b))]) {
    const file = skillFileIn(reader, folder);
    const names = file ? [folder.name, toText(glanceAt(reader, file)?.fields.name) ?? ''] : [];
    for (const name of names.map((each) => each.trim().toLowerCase().replaceAll(' ', '-')))
      if (name && !found.has(name)) found.set(name, folder.path);
  }
  return found;
}

/** The skills and plugins in a marketplace's folder that none of its entries leads to. */
export function unlistedIn({ root, entries }: Marketplace): string[] {
  const listed = new Set<string>();
  for (const { source, fields } of entries) {
    if (typeof source !== 'string') continue;
    const folder = posix.normalize(`${source}/.`);
    // An entry at the top that lists no skills takes all there are.
    if (folder === '.' && fields.skills === undefined) return [];
    for (const path of folder === '.' ? asList(fields.skills) : [folder])
      listed.add(posix.normalize(`${path}/.`).replace(/\/SKILL\.md$/, ''));
  }
  if (listed.has('.')) return [];
  const { skills, plugins } = surveyFolder(root, root, { skip: ({ path }) => listed.has(path) });
  const names = new Set([...listed].map((path) => basename(path)));
  return [...plugins, ...skills]
    .filter(({ name, path }) => !isHidden(path) && !whyUnpublished(path) && !names.has(name))
    .map(({ path }) => path);
}

/** The name that a folder's own manifest gives it. */
export function manifestName(root: string): string | undefined {
  return asText(manifestIn(createReader(root, root), '').name);
}

function manifestIn(reader: Reader, path: string): Record<string, unknown> {
  return unlessBadInput(() => readManifest(reader, joinPath(path, MANIFEST))) ?? {};
}
