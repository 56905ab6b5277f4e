// The one gate on the way in: `install`, `update`, `serve` and `rollout` all pass what they carry through `passGate`.

import { componentsOf, keyOf, type Options, type Plugin, selectComponents, slugOf } from '@plugport/core';
import { findRisks, type Risk } from '@plugport/lint/safety';
import { cached, PlugportError, printable, uniqueBy } from '@plugport/utils';

export interface Arrival {
  /** Whose it is, as the user can name it. */
  name: string;
  risks: Risk[];
  /** Invisible instructions are refused. Otherwise they are a warning. */
  isStrict: boolean;
  /** How to let them in all the same. */
  wayOut: string;
}

const MOST_LINES = 20;
const found = new WeakMap<Plugin, Risk[]>();

/** What the safety rules find in the part of a plugin that these options carry. What is disabled may be enabled later. */
export function risksIn(plugin: Plugin, options: Options): Risk[] {
  const carried = new Set(componentsOf(selectComponents(plugin, { ...options, disabled: undefined })).map(keyOf));
  return cached(found, plugin, () => findRisks(plugin)).filter(({ component }) => !component || carried.has(component));
}

export function isAllowedByName(names: readonly string[] | undefined, { name }: Plugin): boolean {
  return names?.some((each) => slugOf(each) === slugOf(name)) ?? false;
}

/** Refuses invisible instructions, or returns the lines that a person should see. */
export function passGate({ name, risks, isStrict, wayOut }: Arrival): string[] {
  const hidden = risks.filter(({ hidesText }) => hidesText);
  if (isStrict && hidden.length > 0)
    throw new PlugportError('check', `${name} holds invisible text, which a model reads and a reviewer does not see`, {
      lines: describeRisks(hidden),
      hint: `If you trust it, ${wayOut}.`,
    });
  return describeRisks(risks);
}

/** No remote server and no invisible text is cut from a long list. */
function describeRisks(risks: Risk[]): string[] {
  const distinct = uniqueBy(risks, ({ file, message }) => `${file} ${message}`);
  const isVital = ({ code, hidesText }: Risk): boolean => hidesText === true || code === 'remote-server';
  const shown = distinct.filter((risk, index) => index < MOST_LINES || isVital(risk));
  const lines = shown.map(({ component, file, line, message }) =>
    printable(`${line ? `${file}:${line}` : (component ?? file)}: ${message}`),
  );
  const rest = distinct.length - shown.length;
  return rest > 0 ? [...lines, `and ${rest} more: "plugport check" shows them all`] : lines;
}
