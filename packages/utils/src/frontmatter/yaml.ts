import { PlugportError } from '../error.ts';
import { isRecord } from '../values.ts';
import { loadYaml, YamlError } from '../yaml.ts';
import { readSimple } from './simple.ts';

const MAX_ALIASES = 20;

/** Returns nothing for text that is not a strict YAML mapping. */
export function loadMapping(yaml: string): Record<string, unknown> | undefined {
  try {
    const value = readSimple(yaml) ?? loadYaml(yaml, { maxAliases: MAX_ALIASES });
    return isRecord(value) ? value : undefined;
  } catch (error) {
    if (error instanceof YamlError && /maxAliases/i.test(error.reason))
      throw new PlugportError('input', `the frontmatter has more than ${MAX_ALIASES} YAML aliases`);
    return undefined;
  }
}
