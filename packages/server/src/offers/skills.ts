import { createHash } from 'node:crypto';
import { SKILL_LIMITS, type Skill } from '@modelcontextprotocol/core/ext/skills';
import { compact, isRecord, mapValues, oneLine, shorten } from '@plugport/utils';
import type { Catalog, Entry } from '../catalog.ts';
import type { SideFile } from '../model.ts';
import { invalid, listPage, skillFileUri, uriOf } from './addresses.ts';

const LONGEST_COMPATIBILITY = 500;
const LONGEST_DESCRIPTION = 1024;

/** `skills/list` of the skills extension. One over its limits is still found by the tools. */
export function listSkills({ entries }: Catalog, cursor?: string): { skills: Skill[]; nextCursor?: string } {
  const { items, ...rest } = listPage(entries.filter(isPublished), cursor);
  return { skills: items.map(describeSkill), ...rest };
}

export function getSkill({ entries }: Catalog, uri: string): { skill: Skill } {
  const entry = entries.find((each) => isPublished(each) && uriOf(each) === uri);
  if (!entry) throw invalid(`No skill is served at ${uri}`);
  return { skill: describeSkill(entry) };
}

/** The file at a `skill://` address. It is only ever looked up among those that were read. */
export function skillFileAt({ entries }: Catalog, uri: string): SideFile | undefined {
  for (const entry of entries.filter((each) => each.kind === 'skill' && uri.startsWith(skillFileUri(each, '')))) {
    const file = filesOf(entry).find(({ path }) => skillFileUri(entry, path) === uri);
    if (file) return file;
  }
  return undefined;
}

function isPublished({ kind, files, body }: Entry): boolean {
  const size = files.reduce((sum, { bytes }) => sum + bytes.length, body.length);
  return kind === 'skill' && files.length < SKILL_LIMITS.files && size < SKILL_LIMITS.bytes;
}

function describeSkill(entry: Entry): Skill {
  return {
    uri: uriOf(entry),
    frontmatter: frontmatterOf(entry),
    resources: filesOf(entry).map(({ path, bytes }) => ({
      uri: skillFileUri(entry, path),
      digest: `sha256:${createHash('sha256').update(bytes).digest('hex')}`,
      size: bytes.length,
    })),
  };
}

/** SKILL.md is written anew, since many real ones have a name or a frontmatter that the extension refuses. JSON is YAML. */
function filesOf(entry: Entry): SideFile[] {
  const lines = Object.entries(frontmatterOf(entry)).map(
    ([key, value]) => `${/^[a-z][\w-]*$/i.test(key) ? key : JSON.stringify(key)}: ${JSON.stringify(value)}`,
  );
  return [{ path: 'SKILL.md', bytes: Buffer.from(`---\n${lines.join('\n')}\n---\n\n${entry.body}`) }, ...entry.files];
}

function frontmatterOf({ fields, name, description }: Entry): Skill['frontmatter'] {
  const own = { name, description: shorten(oneLine(description), LONGEST_DESCRIPTION) };
  const { metadata, compatibility, ...rest } = fields ?? {};
  // One skill with other types here would make the official client refuse the whole list.
  const typed = {
    metadata: isRecord(metadata) ? mapValues(metadata, asString) : undefined,
    compatibility: shorten(asString(compatibility).trim(), LONGEST_COMPATIBILITY) || undefined,
  };
  return { ...own, ...rest, ...compact(typed), ...own };
}

function asString(value: unknown): string {
  if (Array.isArray(value)) return value.map(asString).join(', ');
  return isRecord(value) ? JSON.stringify(value) : String(value ?? '');
}
