import { Beef, type ChainTracker, Utils } from '@bsv/sdk'
import type { Beef as Linear } from '../beef/beef'
import { toList } from '../beef/bytes'
import { codeOf, invalid } from '../messages/errors'

/** The SDK reads on past the end, so a count of billions in a few bytes would hang the worker. */
class BoundedReader extends Utils.Reader {
  override readVarIntNum(): number {
    if (this.eof()) throw new RangeError('The data ends early.')
    // Unsigned, or a negative length could move the reader back for ever.
    return super.readVarIntNum(false)
  }
}

export function readBeef(bytes: number[], parameter: string): Beef {
  try {
    const beef = Beef.fromReader(new BoundedReader(bytes))
    // Transactions are parsed on first use; a fault in one should show here.
    if (beef.txs.some(({ isTxidOnly, tx }) => !isTxidOnly && tx === undefined)) throw new Error()
    return beef
  } catch {
    throw invalid(parameter, 'must be transactions in BEEF format')
  }
}

/** Also brings the headers into the chain's cache, so the engine need not wait for the network. */
export async function verifyBeef(
  beef: Beef,
  chain: ChainTracker,
  parameter: string,
): Promise<void> {
  const valid = await beef.verify(chain, true).catch((error: unknown) => {
    const code = codeOf(error)
    if (code === 'ERR_NETWORK_UNAVAILABLE' || code === 'ERR_LIMIT_EXCEEDED') throw error
    return false
  })
  if (!valid) throw invalid(parameter, 'has a missing ancestor, or a proof that matches no block')
}

/** Atomic BEEF without the transactions that the app says it has. */
export function atomicFor(beef: Linear, txid: string, known: string[]): number[] {
  const steps = beef.write([txid], { known, atomic: txid })
  for (let step = steps.next(); ; step = steps.next()) if (step.done) return toList(step.value)
}
