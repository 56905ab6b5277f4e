import { matchesWords, PlugportError, unique } from '@plugport/utils';
import { findInstalled } from '../installed/find.ts';
import { openMarketplaces } from '../load/marketplaces.ts';
import { type CommandDocument, documentHead } from '../session/document.ts';
import type { BaseOptions } from '../session/options.ts';
import { openSession } from '../session/session.ts';

export interface SearchOptions extends BaseOptions {
  /** Each has to be in a plugin's name, description, category or keywords. */
  words: string[];
}

export interface Search extends CommandDocument<'search', 0> {
  /** Those that were looked through. */
  marketplaces: string[];
  /** The best first. `install` takes `name@marketplace`. */
  plugins: {
    name: string;
    marketplace: string;
    pluginVersion?: string;
    description?: string;
    installedFor?: string[];
  }[];
  notices: string[];
}

/** Looks through the marketplaces that Claude Code or a lock knows. */
export async function search(options: SearchOptions): Promise<Search> {
  const query = options.words.join(' ').trim().toLowerCase();
  if (!query) throw new PlugportError('usage', 'search needs words', { hint: 'Try "plugport search pull request".' });
  const session = openSession(options);
  const known = (await openMarketplaces(session)).map(({ marketplace }) => marketplace);
  const installs = findInstalled(session, {}).flatMap((found) => found.installs);
  const found = known.flatMap(({ name: marketplace, entries }) =>
    entries.flatMap(({ name, version, description, fields: { category, keywords, tags } }) => {
      if (!matchesWords(query, [name, description, category, keywords, tags].join(' '))) return [];
      const targets = installs
        .filter(({ source }) => [name, `${name}@${marketplace}`].includes(source.entry ?? ''))
        .map(({ target }) => target);
      return {
        name,
        marketplace,
        pluginVersion: version,
        description,
        installedFor: targets.length > 0 ? unique(targets) : undefined,
      };
    }),
  );
  const scoreOf = ({ name, description = '' }: Search['plugins'][number]): number =>
    4 * Number(name === query.replaceAll(' ', '-')) +
    2 * query.split(/\s+/).filter((word) => matchesWords(word, name)).length +
    Number(description.toLowerCase().includes(query));
  return {
    ...documentHead('search', 0),
    marketplaces: known.map(({ name }) => name),
    plugins: found.sort((a, b) => scoreOf(b) - scoreOf(a)),
    notices: session.notices,
  };
}
