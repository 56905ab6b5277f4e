import { type Fields, type Item, leave, namesIn, PROJECT, tolerant } from '@plugport/readers';
import { asText, compact } from '@plugport/utils';
import { mappingAt } from '../common/files.ts';
import { hooksIn } from '../common/hooks.ts';
import { serversIn } from '../common/servers.ts';
import type { Context } from '../model.ts';
import type { Resource } from './resource.ts';

export function toServer({ input, name, fields }: Resource): Item[] {
  const { kind: _kind, version: _version, name: _name, targets: _targets, ...entry } = fields;
  return serversIn(input, { [name]: inCamelCase(entry) }, []);
}

export function toHooks({ input, fields }: Resource, context: Context): Item[] {
  if (namesIn(fields.artifacts).length > 0)
    leave(input, 'not-imported', "its `artifacts` stay where they are, and are not copied to the tools' folders");
  return Object.entries(mappingAt(fields, 'events')).flatMap(
    ([event, list]) => tolerant(input, () => hooksIn(context, input, list, ['events', event], toHandler)) ?? [],
  );
}

function toHandler({ command, ...rest }: Fields): Fields {
  const spelled = asText(command)?.replace(/\$(?:XCAF_PROJECT_DIR\b|\{XCAF_PROJECT_DIR\})/g, `\${${PROJECT}}`);
  return compact({ ...inCamelCase(rest), command: spelled });
}

function inCamelCase(fields: Fields): Fields {
  const camel = (key: string): string => key.replace(/-(\w)/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(Object.entries(fields).map(([key, value]) => [camel(key), value]));
}
