export * from './read.ts';
export { isPlainScalar } from './simple.ts';
export * from './write.ts';
