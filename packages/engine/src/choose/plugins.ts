import { shownPath } from '@plugport/core';
import { fileNameOf, oneLine, PlugportError, plural, shorten, unique } from '@plugport/utils';
import type { Offer, Offered, SourcedPlugin } from '../load/model.ts';
import { pick } from '../load/offer.ts';
import type { Session } from '../session/session.ts';
import { idOf } from './requests.ts';

export interface Picked {
  plugins: SourcedPlugin[];
  /** The entries that `all` passed over, each with its reason. */
  unread: { name: string; error: PlugportError }[];
}

/** Loads the plugins that `--plugin` names, the only one there is, or those that the user picks. */
export async function choosePlugins(session: Session, offer: Offer, names: readonly string[] = []): Promise<Picked> {
  const all = names.includes('all');
  const passed = all && session.sources.offline ? offer.plugins.filter(({ elsewhere }) => elsewhere) : [];
  if (passed.length > 0) {
    const named = shorten(passed.map(({ name }) => name).join(', '), 200);
    session.notices.push(`Left out, because they are kept elsewhere and only "install" fetches them: ${named}`);
  }
  const offered = all ? offer.plugins.filter((each) => !passed.includes(each)) : await narrow(session, offer, names);
  const picked: Picked = { plugins: [], unread: [] };
  const ids = new Set<string>();
  for (const [index, each] of offered.entries()) {
    if (offered.length > 1) session.options.ui?.progress?.(`Reading ${index + 1} of ${offered.length} plugins`);
    try {
      const sourced = await each.load();
      if (ids.has(idOf(sourced)))
        throw new PlugportError('input', `another plugin here is called ${sourced.plugin.name} too`);
      ids.add(idOf(sourced));
      picked.plugins.push(sourced);
    } catch (error) {
      if (!all || !(error instanceof PlugportError) || !['input', 'unreachable'].includes(error.kind)) throw error;
      picked.unread.push({ name: each.name, error });
    }
  }
  if (all || (names.length === 0 && offer.isDefault)) session.notices.push(...describeRest(offer, offered, picked));
  if (picked.plugins.length > 0) return picked;
  throw picked.unread[0]?.error ?? new PlugportError('input', `${offer.label} holds no plugins of its own`);
}

/** Tells of the entries that were passed over. Under `--strict` they are a failure. */
export function noteUnread({ notices, options, machine }: Session, { unread }: Picked): void {
  const lines = unread.map(({ name, error }) => {
    const { file } = error.details;
    return `${name} was left out: ${file ? `${shownPath(machine, file)}: ` : ''}${error.message.replace(/\.$/, '')}.`;
  });
  if (options.strict && lines.length > 0)
    throw new PlugportError('check', lines.join(' '), { hint: 'Nothing was written, because of --strict.' });
  notices.push(...lines);
}

/** What else a marketplace holds, for someone who named it as a whole. */
function describeRest(offer: Offer, offered: Offered[], { plugins }: Picked): string[] {
  const isDefault = offered.length === 1 && offered[0] === offer.chosen;
  const others = offer.plugins.filter(({ name }) => isDefault && name !== offer.chosen?.name).map(({ name }) => name);
  // Authors keep further copies of the skills that their plugin has.
  const taken = new Set(plugins.flatMap(({ plugin }) => plugin.skills.map(({ id }) => id)));
  const strays = offer.unlisted?.().filter((path) => !taken.has(fileNameOf(path))) ?? [];
  const [listed, unlisted] = [others, strays].map((names) => shorten(names.join(', '), 200));
  return [
    ...(listed ? [`${offer.marketplace} also has ${listed}. Name them with --plugin.`] : []),
    ...(unlisted
      ? [`Passed over, because the marketplace does not list them: ${unlisted}. Name one's folder to install it.`]
      : []),
  ];
}

async function narrow({ options }: Session, offer: Offer, names: readonly string[]): Promise<Offered[]> {
  if (names.length > 0) return unique(names).map((name) => pick(offer, name));
  if (offer.chosen) return [offer.chosen];
  if (offer.plugins.length === 0) return [];
  const question = `${offer.marketplace ?? offer.label} has ${plural(offer.plugins.length, 'plugin')}`;
  if (!options.ui?.choose) {
    const list = offer.plugins.map(({ name }) => name).join(', ');
    throw new PlugportError('usage', `${question}: ${list}`, {
      hint: 'Name some with --plugin a,b or take them all with --plugin all.',
    });
  }
  const choices = offer.plugins.map(({ name, description }) => ({
    value: name,
    hint: description && oneLine(description),
  }));
  return (await options.ui.choose(`${question}. Which ones?`, choices)).map((name) => pick(offer, name));
}
