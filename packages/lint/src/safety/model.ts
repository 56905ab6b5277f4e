import type { Finding } from '@plugport/core';

/** What a safety rule found. */
export interface Risk extends Finding {
  /** The invisible characters can spell or disguise an instruction, which a stray one cannot. */
  hidesText?: boolean;
}

/** The same within one text, before it has a file and a line. */
export interface Hit extends Pick<Risk, 'code' | 'message' | 'hidesText'> {
  index: number;
}
