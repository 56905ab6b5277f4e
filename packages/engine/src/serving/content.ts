import { isCodeguardRule, LANGUAGES, readSyntaxes } from '@plugport/parser';
import type { Content } from '@plugport/server';
import { unique } from '@plugport/utils';
import { absolute, type Session } from '../session/session.ts';
import { type ManifestRequest, readManifests } from './manifests.ts';
import { noteUnserved, tell } from './notices.ts';
import { promptUnits } from './prompts.ts';
import { ruleUnits } from './rules.ts';
import { openSources } from './sources.ts';
import { vetServed } from './vet.ts';
import { withoutPrivateFiles } from './withhold.ts';

export interface ContentRequest extends ManifestRequest {
  sources: string[];
  commandsDir?: string;
}

/** Reads all that is to be served. What was passed over goes into the session's notices. */
export async function readContent(session: Session, request: ContentRequest): Promise<Content> {
  const readAt = Date.now();
  const sources = await openSources(session, request.sources, request);
  const plugins = sources.flatMap((source) => source.plugins);
  for (const { plugin, local } of plugins) vetServed(session, plugin, !local);
  for (const { plugin } of plugins) tell(session, plugin);
  noteUnserved(session, request, plugins);
  const documents = readManifests(session, request, sources);
  const commands = request.commandsDir && readSyntaxes(absolute(session.machine, request.commandsDir));
  if (commands) tell(session, commands);
  const rules = ruleUnits(
    sources.map((source) => source.plugins.map(({ plugin }) => plugin)),
    session.machine.cwd,
  );
  const prompts = plugins.flatMap(({ plugin, local }) =>
    promptUnits(withoutPrivateFiles(session, plugin), local && request.near),
  );
  return {
    units: [...documents.units, ...rules, ...prompts],
    manifests: documents.manifests,
    syntaxes: commands ? commands.syntaxes : undefined,
    codeguard: plugins.some(({ plugin }) => plugin.rules.some(isCodeguardRule)) ? LANGUAGES : undefined,
    readAt,
    watched: unique([
      ...sources.flatMap(({ watched }) => watched),
      ...documents.watched,
      ...(commands ? [commands.root, ...commands.syntaxes.map(({ file }) => file)] : []),
    ]),
  };
}
