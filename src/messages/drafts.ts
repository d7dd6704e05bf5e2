/** The keys under which the wallet's pages keep unfinished input in session storage, until a lock. */
export const DRAFT_KEYS = ['prompt edits', 'send form', 'new phrase'] as const

export type DraftKey = (typeof DRAFT_KEYS)[number]
