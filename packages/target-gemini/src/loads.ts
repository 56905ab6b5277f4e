import { dirname, join } from 'node:path';
import type { Loads, TargetRecord } from '@plugport/core';
import { asList, unique } from '@plugport/utils';
import { contextFile, SETTINGS } from './layout.ts';

export function loadsOf(record: TargetRecord): Loads {
  return {
    instructions(setting) {
      const named = asList(setting(`${record.folder}/${SETTINGS}`, 'context', 'fileName')).map(String);
      const files = unique([...named, contextFile(record)]);
      return {
        sources: [
          { files, imports: { pattern: /(?<!\S)@([A-Za-z./]\S*)/g, hops: 5, once: 'nowhere' } },
          { files: files.map((name) => `**/${name}`), when: 'nested' },
        ],
      };
    },
    elsewhere: ({ scope, project, machine }) => ({
      skills: [join(scope === 'workspace' ? project : dirname(record.globalFolder(machine)), '.agents', 'skills')],
    }),
  };
}
