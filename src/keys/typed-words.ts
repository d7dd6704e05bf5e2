/** Each Chinese character is a word, with or without a space after it. */
const WORD = /\p{sc=Han}|(?:(?!\p{sc=Han})\p{L}\p{M}*)+/gu

/** The words of a typed phrase, in lower case and in NFKD, as BIP-39's lists have them. */
export function wordsIn(text: string): string[] {
  const plain = text.normalize('NFKD').toLowerCase()
  return plain.replace(/\p{Cf}/gu, '').match(WORD) ?? []
}

/** Takes text in NFKD. No two words of one BIP-39 list differ only in their accents. */
export function withoutMarks(text: string): string {
  return text.replace(/\p{M}/gu, '')
}
