import { valueAt } from '@plugport/utils';
import type { Site } from './model/site.ts';
import type { HookSwitch } from './model/target.ts';

/** The first of `files` that has a setting decides. Gives it if its value is the one that turns hooks `off`. */
export function switchIn({ disk }: Site, files: string[], at: string[], off: boolean): HookSwitch | undefined {
  const valueIn = (file: string): unknown => valueAt(disk.readConfig(file), at);
  const file = files.find((each) => valueIn(each) !== undefined);
  return file !== undefined && valueIn(file) === off ? { file, setting: at.join('.') } : undefined;
}
