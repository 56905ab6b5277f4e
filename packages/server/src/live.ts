import { statSync } from 'node:fs';
import { unlessThrown } from '@plugport/utils';
import { type Catalog, createCatalog } from './catalog.ts';
import type { Content } from './model.ts';

/** Where a server's content comes from. */
export interface Feed {
  read(): Promise<Content>;
  warn(message: string): void;
}

/** A catalog that follows its sources. They are first read when it is first asked for. */
export interface Live {
  current(): Promise<Catalog>;
  /** Builds the search index between requests. */
  prepare(): void;
  onChange?: () => void;
  close(): void;
}

/** A request looks at the sources unless the last look was this recent. */
const FRESH_MS = 250;
/** Without requests, so that clients hear of a changed list. */
const IDLE_MS = 5000;
/** A file system's clock may lag by a tick. */
const TICK_MS = 20;

/** Times of change are compared, since a watch on a tree is costly on one platform and locks its folders on another. */
export function openLive({ read, warn }: Feed): Live {
  let catalog: Catalog | undefined;
  let stamps: number[] | undefined;
  let lookedAt = Number.NEGATIVE_INFINITY;
  let looking: Promise<void> | undefined;
  let building: NodeJS.Immediate | undefined;

  const hasChanged = ({ watched, readAt }: Catalog): boolean => {
    const before = stamps;
    stamps = watched.map(stampOf);
    // The first look after a reading has only the time of that reading to go by.
    return stamps.some((stamp, at) => (before ? stamp !== before[at] : stamp >= readAt - TICK_MS || stamp === 0));
  };
  const reread = async ({ watched }: Catalog): Promise<void> => {
    try {
      catalog = createCatalog(await read());
      if (watched.join('\0') !== catalog.watched.join('\0')) stamps = undefined;
      live.onChange?.();
    } catch (error) {
      warn(`A source changed and cannot be read, so its last state is served: ${(error as Error).message}`);
    }
  };
  const look = async (): Promise<void> => {
    if (!catalog) catalog = createCatalog(await read());
    else if (hasChanged(catalog)) await reread(catalog);
    lookedAt = performance.now();
  };
  const build = (): void => {
    building = catalog?.index.advance() ? setImmediate(build) : undefined;
  };
  const timer = setInterval(() => catalog && live.current(), IDLE_MS).unref();
  const live: Live = {
    async current() {
      if (performance.now() - lookedAt > FRESH_MS) looking ??= look().finally(() => (looking = undefined));
      await looking;
      return catalog as Catalog;
    },
    prepare() {
      building ??= setImmediate(build);
    },
    close() {
      clearInterval(timer);
      clearImmediate(building);
    },
  };
  return live;
}

/** 0 for what is not there. */
function stampOf(path: string): number {
  const { ctimeMs = 0, mtimeMs = 0 } = unlessThrown(() => statSync(path, { throwIfNoEntry: false })) ?? {};
  return Math.max(ctimeMs, mtimeMs);
}
