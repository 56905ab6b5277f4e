export { hiddenEdits } from './hidden-edits.ts';
export { mayBeOriginal } from './places.ts';
export { planAdopted } from './plan.ts';
export { readRecord } from './record.ts';
