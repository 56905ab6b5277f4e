export type { Fetched, SourceContext } from './context.ts';
export { BadRef } from './errors.ts';
export { fetchEntry, fetchedBelow, fetchLocation, marketplaceIn } from './fetch-location.ts';
export { fetchKnownMarketplace, fetchSource } from './fetch-source.ts';
export { namesFor, placeOf as placeOfLocation } from './naming.ts';
export { fetchPackages, packagesCommand } from './packages.ts';
