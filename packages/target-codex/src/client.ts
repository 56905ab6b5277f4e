import type { Client } from '@plugport/core';
import { convert } from './converter.ts';
import { facts } from './facts.ts';
import { withReadBlocks } from './instructions.ts';
import { write } from './writer.ts';

export const client: Client = {
  ...facts,
  convert: (c) => convert(withReadBlocks(c)),
  write: (bundle, c) => write(bundle, withReadBlocks(c)),
};
