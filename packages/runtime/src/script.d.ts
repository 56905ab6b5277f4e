/** A module bundled into one dependency-free script whose exports are the variable `plugport`: see scripts/embed.mjs. */
declare module '*?script' {
  const source: () => string;
  export default source;
}

/** A module as a readable CommonJS file of the installed runtime: see scripts/runtime-part.mjs. */
declare module '*?part' {
  const source: () => string;
  export default source;
}
