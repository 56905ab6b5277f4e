/**
 * fs-extra, for copying, moving, emptying and linking. Most runs do none of that, so it is loaded on first need.
 * Node's own `cpSync` is no substitute: on Windows it can copy to a wrong place when a path is not ASCII.
 */
export function fsExtra(): typeof import('fs-extra') {
  return require('fs-extra');
}
