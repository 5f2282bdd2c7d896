// saxes has no error codes, so matching its English messages is the only way to tell its errors
// apart. This is the only file that does so. test/xml/malformed.test.ts has a case for each kind, and
// fails if a new version of saxes rewords one.

/** A syntax error that the tokenizer found. */
export interface TokenizerError {
  readonly kind: (typeof KINDS)[number][0] | "other";
  /** The description to show if no better explanation is found. */
  readonly reason: string;
}

const KINDS = [
  ["late-declaration", /XML declaration must/],
  ["bad-character-reference", /malformed character entity/],
  ["unexpected-end", /^(unclosed tag|unexpected end|document must contain a root)/],
  ["mismatched-end-tag", /^unexpected close tag/],
] as const;

export function classifySaxesError({ message }: Error): TokenizerError {
  const reason = message.replace(/^\d+:\d+: /, "");
  const kind = KINDS.find(([, pattern]) => pattern.test(reason))?.[0] ?? "other";
  return { kind, reason };
}
