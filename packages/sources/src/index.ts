export type { Formats, Offer, Offered, SourceContext, SourcedPlugin } from './context.ts';
export { withDependencies } from './dependencies.ts';
export { BadRef } from './errors.ts';
export { placeOf as placeOfLocation } from './naming.ts';
export { openSource, pick } from './open.ts';
export { openLocation } from './open-location.ts';
export { fetchPackages, packagesCommand } from './packages.ts';
export { openPersonal, privateServersEntry } from './personal.ts';
export { reopenSource } from './reopen.ts';
