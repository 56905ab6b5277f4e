import { join } from 'node:path';
import { canonical, isRecord, own, readFrontmatter, unlessBadInput } from '@plugport/utils';
import { keyOf } from '../model/kinds.ts';
import type { Component, McpServer, Prompt } from '../model/plugin.ts';
import { slotOf, wantedName } from '../names.ts';
import type { Receiver, Repeat } from './without-repeats.ts';

/** A person often has one skill or server in two tools. When both set-ups are synced, the first to arrive stands for both. */
export function hasFromOtherSetup(receiver: Receiver, component: Component): Repeat | undefined {
  const { plugin, target, history } = receiver;
  const [key, name] = [keyOf(component), wantedName(component, target.naming)];
  if (plugin.origin !== 'personal' || !history?.isTaken(slotOf(target.naming, key, name))) return undefined;
  const isSame =
    component.kind === 'mcp'
      ? hasServer(receiver, component as McpServer, name)
      : component.kind === 'skills' && hasSkill(receiver, component as Prompt, name);
  return isSame ? { code: 'already-read', message: 'the client has the same from another install' } : undefined;
}

function hasSkill({ site, layout }: Receiver, { body }: Prompt, name: string): boolean {
  const text = site.disk.readText(join(layout.skills, name, 'SKILL.md'));
  return text !== undefined && unlessBadInput(() => readFrontmatter(text).body.trim()) === body.trim();
}

function hasServer({ site, layout }: Receiver, server: McpServer, name: string): boolean {
  const wanted =
    server.transport === 'stdio' ? [[server.command, ...server.args], server.env] : [[server.url], server.headers];
  const entries = Object.keys(layout.configs)
    .flatMap((file) => Object.values(site.disk.readConfig(file) ?? {}))
    .map((servers) => isRecord(servers) && own(servers, name))
    .filter(isRecord);
  return entries.some(({ command, args = [], url, env, environment, headers }) => {
    return canonical([[command ?? url, args].flat(), env ?? environment ?? headers ?? {}]) === canonical(wanted);
  });
}
