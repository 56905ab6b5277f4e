import { existsSync } from 'node:fs';
import { join } from 'node:path';
import { type Plugin, selectComponents } from '@plugport/core';
import { MARKETPLACE, readRuleFolder } from '@plugport/parser';
import { PlugportError } from '@plugport/utils';
import { choosePlugins, noteUnread } from '../choose/plugins.ts';
import type { Offer, SourcedPlugin } from '../load/model.ts';
import { openSource } from '../load/offer.ts';
import { watchedPaths } from '../load/watched.ts';
import type { ContentOptions } from '../session/options.ts';
import { absolute, type Session } from '../session/session.ts';

export interface Selection extends Pick<ContentOptions, 'only' | 'skip'> {
  plugins?: string[];
}

/** What one named source gives. */
export interface OpenedSource {
  label: string;
  plugins: { whole: Plugin; plugin: Plugin; local: boolean }[];
  watched: string[];
}

/** Opens the sources. `plugins` is for the marketplaces among them; without it, each gives all that it holds itself. */
export async function openSources(session: Session, texts: string[], selection: Selection): Promise<OpenedSource[]> {
  const offers: Offer[] = [];
  for (const text of texts) offers.push(await openNamed(session, text));
  const named = selection.plugins ?? [];
  const holds = ({ plugins }: Offer, name: string): boolean => plugins.some((each) => each.name === name);
  const stray = named.filter((name) => name !== 'all' && !offers.some((offer) => holds(offer, name)));
  const opened: OpenedSource[] = [];
  for (const offer of offers) {
    const isAsked = offer.marketplace !== undefined || !offers.some(({ marketplace }) => marketplace);
    const names = isAsked ? named.filter((name) => name === 'all' || holds(offer, name) || stray.includes(name)) : [];
    if (names.length === 0 && named.length > 0 && !offer.chosen) continue;
    opened.push(await openOffer(session, offer, names, selection));
  }
  return opened;
}

/** A mistyped `docs/knowledge.yaml` must not be looked for on a forge. */
function openNamed(session: Session, text: string): Promise<Offer> {
  const file = absolute(session.machine, text);
  if (!/^[^:#@]*\.ya?ml$/i.test(text) || existsSync(file)) return openSource(session, text);
  throw new PlugportError('input', 'there is no such file', { file, hint: 'Check the path.' });
}

async function openOffer(session: Session, offer: Offer, names: string[], selection: Selection): Promise<OpenedSource> {
  const takesOwn = names.length === 0 && !offer.chosen;
  const asking = takesOwn ? { ...session, sources: { ...session.sources, offline: true } } : session;
  const picked = await choosePlugins(asking, offer, takesOwn ? ['all'] : names);
  noteUnread(session, picked);
  const plugins = picked.plugins.map((sourced) => {
    const whole = withUpstreamRules(sourced.plugin);
    return { whole, plugin: selectComponents(withoutIndexes(whole), selection), local: isLocal(sourced) };
  });
  const local = plugins.filter((each) => each.local);
  const listing = offer.marketplace !== undefined && local.length > 0 ? [join(offer.root, MARKETPLACE)] : [];
  return { label: offer.label, plugins, watched: [...listing, ...local.flatMap(({ whole }) => watchedPaths(whole))] };
}

function isLocal({ remote, source }: SourcedPlugin): boolean {
  return !remote && source.location.kind === 'folder';
}

/** The server gives the documents themselves. */
function withoutIndexes(plugin: Plugin): Plugin {
  const { knowledge, rules, agents } = plugin;
  const isOwn = ({ file }: { file: string }): boolean => file !== knowledge?.file;
  return knowledge ? { ...plugin, rules: rules.filter(isOwn), agents: agents.filter(isOwn) } : plugin;
}

/** Project CodeGuard's repository is a plugin of one skill, and keeps the rules beside it. */
function withUpstreamRules(plugin: Plugin): Plugin {
  const set = plugin.rules.length === 0 && existsSync(join(plugin.root, 'sources')) && readRuleFolder(plugin.root);
  return set ? { ...plugin, rules: set.rules, findings: [...plugin.findings, ...set.findings] } : plugin;
}
