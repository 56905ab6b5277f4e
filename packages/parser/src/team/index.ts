import type { Reader } from '../files/reader.ts';
import { hasManifest } from '../layouts/read-folder.ts';
import type { Marketplace } from '../plugin/marketplace.ts';
import { readStackRegistry } from './stack-registry.ts';
import { readStandards } from './standards.ts';

/** The layouts in which teams keep their standards, read as marketplaces. A plugin's manifest outranks them. */
export function readTeamLayout(reader: Reader): Marketplace | undefined {
  return hasManifest(reader.root) ? undefined : (readStackRegistry(reader) ?? readStandards(reader));
}
