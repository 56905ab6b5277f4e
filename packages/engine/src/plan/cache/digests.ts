import {
  componentsOf,
  extractSecrets,
  type McpServer,
  type Plugin,
  type Prompt,
  promptsOf,
  type SourceFile,
} from '@plugport/core';
import { type Claim, claimKey, type Install, isSharedHook } from '@plugport/installer';
import { asBuffer, cached, canonical, hasCrlf, hashOf, hashOnce, isRecord, withLf } from '@plugport/utils';

const bodyHashes = new WeakMap<Prompt, string>();
const sourceHashes = new WeakMap<Plugin, string>();
const claimHashes = new WeakMap<Claim[], string>();
const pluginHashes = new WeakMap<Plugin, string>();

/**
 * What the author wrote, for the lock. It is the same in every clone, whatever its folder and line ends, and takes only
 * what every release reads alike.
 */
export function sourceHashOf(plugin: Plugin): string {
  return cached(sourceHashes, plugin, () => {
    const prompts = [...promptsOf(plugin), ...(plugin.instructions ? [plugin.instructions] : [])];
    // A person's skills are linked, and their files are read only for a copy.
    const skillFiles = plugin.origin === 'personal' ? [] : plugin.skills.flatMap(({ files }) => files);
    return hashOf(
      canonical([
        prompts.map((prompt) => [prompt.file, Object.entries(prompt.fields), hashBody(prompt)]),
        plugin.hooks.map((hook) => [hook.event, hook.matcher, hook.if, hook.command, hook.args, hook.timeout]),
        plugin.mcp.map((server) => extractSecrets(server).server),
        [...skillFiles, ...plugin.files].map((file) => [file.path, hashWithLf(file)]),
        ...differencesOf(plugin),
      ]),
    );
  });
}

/** Everything that was read, exactly. */
export function pluginHashOf(plugin: Plugin): string {
  return cached(pluginHashes, plugin, () => hashOf(JSON.stringify(outlineOf(plugin))));
}

/** All that an install wrote. Of an entry that it shares with other plugins, only its own part counts. */
export function claimsHashOf({ claims }: Pick<Install, 'claims'>): string {
  const spell = (claim: Claim): string =>
    `${claimKey(claim)} ${isSharedHook(claim) ? canonical(claim.hook) : claim.hash}`;
  return cached(claimHashes, claims, () => hashOf(claims.map(spell).sort().join('\n')));
}

function hashWithLf({ bytes }: SourceFile): string {
  return hasCrlf(asBuffer(bytes)) ? hashOf(withLf(asBuffer(bytes))) : hashOnce(bytes);
}

function hashBody(prompt: Prompt): string {
  return cached(bodyHashes, prompt, () => hashOf(prompt.body));
}

/** A value that JSON can hold, with files and prompts' bodies as their hash. */
function outlineOf(value: unknown): unknown {
  if (typeof value !== 'object') return typeof value === 'bigint' ? String(value) : value;
  if (value instanceof Uint8Array) return hashOnce(value);
  if (Array.isArray(value) || value instanceof Map || value instanceof Set) return [...value].map(outlineOf);
  if (!isRecord(value)) return value;
  const isPrompt = 'bodyLine' in value && typeof value.body === 'string';
  return Object.keys(value).map((key) => [
    key,
    isPrompt && key === 'body' ? hashBody(value as unknown as Prompt) : outlineOf(value[key]),
  ]);
}

/** Nothing for a plugin that is the same for every tool. */
function differencesOf(plugin: Plugin): unknown[] {
  const limited = componentsOf(plugin).flatMap(({ file, targets }) => (targets ? [[file, targets]] : []));
  const variants = (plugin.variants ?? []).map(({ target, component }) => {
    const { fields, body } = component as Prompt;
    return [target, component.kind === 'mcp' ? extractSecrets(component as McpServer).server : [fields, body]];
  });
  return [...limited, ...variants];
}
