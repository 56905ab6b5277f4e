import { createRequire } from 'node:module';
import { join, resolve } from 'node:path';
import type { Machine } from '@plugport/core';
import {
  below,
  closest,
  expandHome,
  isFile,
  isInside,
  own,
  PlugportError,
  realPathInside,
  unlessThrown,
  valueAt,
} from '@plugport/utils';
import { CRITERIA } from '../criteria/index.ts';
import type { Config } from './config.ts';
import { readSettings, type Settings } from './settings.ts';
import { shapeOf } from './shape.ts';

const idsWhere = (isAi: boolean): string[] =>
  CRITERIA.filter(({ pillar }) => (pillar === 'ai-tooling') === isAi).map(({ id }) => id);

const HIGH = { impact: 'high' };

/** The policies that are known by name. */
const SHIPPED: Record<string, object> = {
  strict: {
    name: 'strict',
    criteria: { override: { 'env-example': HIGH, 'format-config': HIGH, contributing: HIGH } },
    thresholds: { passRate: 1 },
  },
  'ai-only': { name: 'ai-only', criteria: { disable: idsWhere(false) } },
  'repo-health-only': {
    name: 'repo-health-only',
    criteria: { disable: idsWhere(true) },
    extras: { disable: ['agents-doc'] },
  },
};

const MODULE = /\.[cm]?[jt]s$/;

/** What the user named: a shipped policy, a JSON file, a module or an installed package. */
export function loadGiven(name: string, { cwd, home }: Machine): Settings {
  const shipped = own(SHIPPED, name);
  if (shipped) return { value: shipped, shape: shapeOf(name) };
  const path = resolve(cwd, expandHome(name, home));
  if (isFile(path)) return MODULE.test(path) ? loadModule(path) : readSettings(path);
  const installed = /^[@\w]/.test(name) ? resolvePackage(name, cwd) : undefined;
  if (!installed) throw notFound(name);
  return installed.endsWith('.json') ? readSettings(installed) : loadModule(installed);
}

/** What the repository names. It is not trusted, so it can run no code, and cannot have just any file read. */
export function loadConfigured(name: string, { file = '' }: Config, root: string, { cwd }: Machine): Settings {
  const shipped = own(SHIPPED, name);
  if (shipped) return { value: shipped, shape: shapeOf(name) };
  const config = below(root, file);
  const refuse = (message: string): PlugportError =>
    new PlugportError('input', message, { file: config, hint: 'If you trust it, name it with --policy.' });
  if (MODULE.test(name) || name.startsWith('@'))
    throw refuse(`the policy ${name} is code, which a repository may not run`);
  const path = [root, cwd, join(config, '..')].map((folder) => resolve(folder, name)).find(isFile);
  if (!path) throw notFound(name, config);
  const isReachable = [root, cwd].some((folder) => isInside(folder, path) && realPathInside(folder, path));
  if (!isReachable || !/\.jsonc?$/.test(path)) throw refuse(`the policy ${name} is not a JSON file in the repository`);
  return readSettings(path);
}

function loadModule(path: string): Settings {
  try {
    const loaded: unknown = createRequire(path)(path);
    return { value: valueAt(loaded, ['default']) ?? loaded, shape: shapeOf(path) };
  } catch (error) {
    const [cause] = String(error instanceof Error ? error.message : error).split('\n');
    throw new PlugportError('input', `the policy could not be loaded: ${cause}`, {
      file: path,
      hint: 'It must be JavaScript that exports the policy as its default, with no top-level await.',
    });
  }
}

function resolvePackage(name: string, cwd: string): string | undefined {
  return unlessThrown(() => {
    const path = createRequire(join(cwd, 'policy.js')).resolve(name);
    return isFile(path) ? path : undefined;
  });
}

function notFound(name: string, file?: string): PlugportError {
  const shipped = Object.keys(SHIPPED);
  const near = closest(name.replace(/\.json$/, ''), shipped);
  return new PlugportError('input', `there is no policy ${name}`, {
    file,
    hint: `${near ? `Did you mean ${near}? ` : ''}Name a JSON file, a JS module, or one of ${shipped.join(', ')}.`,
  });
}
