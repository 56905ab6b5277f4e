// The failures of fetching that callers act on. They are told by their class, never by their words.
import { PlugportError } from '@plugport/utils';

/** The address answers, but not as a git repository. It may be a plain site. */
export class NoRepository extends PlugportError {}

/** The branch or tag is missing, or cannot be one. */
export class BadRef extends PlugportError {}

/** What was downloaded is a web page, or nothing else that plugport takes. */
export class NotASource extends PlugportError {}

/** A bare name, or `plugin@marketplace`, that neither this folder nor Claude Code accounts for. */
export class NoSuchName extends PlugportError {}
