/** The protocols whose keys hold money or tokens, in this wallet or in another on the same key (M12). */
import { COIN_PROTOCOL } from '../kinds/protocol-names'

export interface Assets {
  /** Completes "a key that holds your". */
  what: string
  /** Completes "This signature could". */
  risk: string
}

const tokensIn = (wallet: string): Assets => ({
  what: 'tokens',
  risk: `give away, for good, the tokens that you hold in ${wallet}`,
})

/** By name alone, so that no security level is a way round. N2 refuses the names that start with `p `. */
const GUARDED = new Map<string, Assets>([
  [COIN_PROTOCOL, { what: 'coins', risk: 'move your coins past any spending limit' }],
  [
    'onesat',
    {
      what: 'money and tokens',
      risk: 'give away, for good, the money, collectibles and tokens that you hold in Yours Wallet or another 1Sat wallet',
    },
  ],
  ['bsv21', tokensIn('a 1Sat wallet')],
  ['stas token ownership', tokensIn('BSV Desktop')],
  ['bsv21 token ownership', tokensIn('BSV Desktop')],
])

export function assetsUnder(protocolName: string): Assets | undefined {
  return GUARDED.get(protocolName)
}
