import type { Content, Feed } from '@plugport/server';
import { PlugportError } from '@plugport/utils';
import type { Session } from '../session/session.ts';
import { type ContentRequest, readContent } from './content.ts';

export type FirstReading = Content & { notices: string[] };

/** Reads the sources for the server. The first reading is made once, whoever asks for it first; a later one tells only what is new. */
export function openFeed(
  session: Session,
  request: ContentRequest,
  warn: (notice: string) => void,
): Feed & { first(): Promise<FirstReading> } {
  const told = new Set<string>();
  let reading: Promise<FirstReading> | undefined;
  let isFirstTaken = false;
  const readAnew = async (): Promise<FirstReading> => {
    const content = await readContent(session, request);
    const notices = session.notices.splice(0).filter((notice) => !told.has(notice));
    for (const notice of notices) told.add(notice);
    return { ...content, notices };
  };
  const first = (): Promise<FirstReading> => {
    reading ??= readAnew().then(unlessEmpty);
    return reading;
  };
  return {
    first,
    warn,
    async read() {
      if (!isFirstTaken) {
        const content = await first();
        isFirstTaken = true;
        return content;
      }
      const content = await readAnew();
      for (const notice of content.notices) warn(notice);
      return content;
    },
  };
}

function unlessEmpty(reading: FirstReading): FirstReading {
  if (reading.units.length > 0) return reading;
  throw new PlugportError('input', 'there is nothing to serve', {
    lines: reading.notices,
    hint: 'Name a source with skills, commands, agents, rules or a knowledge.yaml, and see that no flag leaves them out.',
  });
}
