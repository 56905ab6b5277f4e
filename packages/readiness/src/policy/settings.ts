import { readFileSync, statSync } from 'node:fs';
import { decodeSource, type Finding } from '@plugport/core';
import { NOT_TEXT, PlugportError, parseJson, withFile } from '@plugport/utils';
import { type Shape, shapeOf } from './shape.ts';

/** A policy or a configuration before it is checked. */
export interface Settings {
  value: unknown;
  shape: Shape;
  /** Each names the file by its absolute path. */
  faults?: Finding[];
}

const MAX_BYTES = 1024 * 1024;

export function readSettings(path: string): Settings {
  return withFile(path, () => {
    if (statSync(path).size > MAX_BYTES) throw new PlugportError('input', 'the file is over 1 MB');
    const faults: Finding[] = [];
    const text = decodeSource(faults, path, readFileSync(path));
    if (text === undefined) throw new PlugportError('input', `it is ${NOT_TEXT}`);
    return { value: parseJson(text).value, shape: shapeOf(path, text), faults };
  });
}
