import type { PhraseSource, Unsaved } from '../../src/messages/recovery-views'
import { count } from '../count'

export const SOURCE_NAMES: Record<PhraseSource, string> = {
  keyward: 'Keyward',
  yours: 'Yours Wallet',
  'bsv desktop': 'BSV Desktop',
}

export const PHRASE_LIMITS =
  'Your recovery phrase brings back your money, and each persona that has had coins. ' +
  'Only a backup file brings back tokens, certificates, app permissions, history, ' +
  'and your personas’ names and details.'

const list = new Intl.ListFormat('en-GB')

/** "2 tokens and 1 app permission", or nothing. */
export function nameUnsaved(unsaved: Partial<Unsaved>): string | undefined {
  const { tokens = 0, certificates = 0, grants = 0, coins = 0, personas = 0, facts = 0 } = unsaved
  const kinds: [number, string][] = [
    [coins, 'received payment'],
    [tokens, 'token'],
    [certificates, 'certificate'],
    [grants, 'app permission'],
    [personas, 'persona'],
    [facts, 'personal detail'],
  ]
  const named = kinds.filter(([number]) => number > 0).map((kind) => count(...kind))
  return named.length === 0 ? undefined : list.format(named)
}
