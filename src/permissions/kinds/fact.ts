import { CLAIM_LABELS, type Claim } from '../../facts/claims'
import type { Kind } from './kind'

/** Which value the app sees is kept beside the grant, in the connection's `sharing`. */
export interface FactScope {
  kind: 'fact'
  claim: Claim
  /** The app says that it works without. */
  optional?: true
}

export function factNeed(claim: Claim): FactScope {
  return { kind: 'fact', claim }
}

export const fact: Kind<FactScope> = {
  toEntry: ({ claim }) => ({ claim }),
  covers: (held, wanted) => held.claim === wanted.claim,
  words: ({ claim }) => ({
    meaning: 'fact',
    title: `See your ${CLAIM_LABELS[claim].toLowerCase()}`,
  }),
}
