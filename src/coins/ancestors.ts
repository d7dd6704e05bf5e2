/** What an unmined transaction rests on, in the chain as it is now. */
import { Beef } from '../beef/beef'
import { ByteReader } from '../beef/bytes'
import { parseBeef } from '../beef/parse'
import { type Proof, readPath } from '../beef/proof'
import { RawTransaction } from '../beef/raw-transaction'
import { inSlices } from '../slices'
import type { Account } from '../wallet/account'
import { storedTransactions } from '../wallet/ancestry'
import type { Engine } from '../wallet/engine'
import { findAction, findOutput, inputsOf, outpointOf } from '../wallet/rows'
import { findTracked } from '../wallet/tracked'

/** The most unmined ancestors that are fetched for one transaction. */
const MAX_FETCHED = 100

interface Signed {
  txid: string
  rawTx: number[]
}

interface Fetched {
  bytes?: Uint8Array
  proof?: Proof
}

async function storedRaw({ storage }: Engine, txid: string): Promise<Uint8Array | undefined> {
  const [stored] = await storedTransactions(storage, [txid])
  return stored && new Uint8Array(stored.rawTx)
}

/**
 * A parent is left to storage only where the wallet spent its output, because only then does a
 * failure pass from one to the other. Another wallet's payments may spend each other's change.
 */
async function foreignParents(engine: Engine, { txid, rawTx }: Signed): Promise<Set<string>> {
  const action = await findAction(engine, { txid })
  const parents = new Set<string>()
  for (const input of inputsOf(rawTx)) {
    const spentBy = (await findOutput(engine, outpointOf(input)))?.output.spentBy
    const isOwn = spentBy !== undefined && spentBy === action?.transactionId
    if (!isOwn || (await storedRaw(engine, input.txid)) === undefined) parents.add(input.txid)
  }
  return parents
}

/** Asks the network about each ancestor once, however many transactions share it. */
export class Ancestors {
  readonly #account: Account
  readonly #fetched = new Map<string, Fetched>()

  constructor(account: Account) {
    this.#account = account
  }

  /**
   * As BEEF, back to mined ones. Nothing, if one is neither on the network nor the wallet's to send
   * again.
   */
  async of(signed: Signed): Promise<number[] | undefined> {
    const account = this.#account
    const [wanted, tracked] = await account.withEngine(
      async (engine) =>
        [await foreignParents(engine, signed), await findTracked(engine, signed.txid)] as const,
    )
    const old = tracked?.inputBEEF?.length
      ? await inSlices(parseBeef(new Uint8Array(tracked.inputBEEF)))
      : undefined
    const beef = new Beef()
    let fetched = 0
    for (const txid of wanted) {
      const held =
        old?.transactions.get(txid)?.bytes ??
        (await account.withEngine((engine) => storedRaw(engine, txid)))
      const { bytes = held, proof } = await this.#fetch(txid)
      if (bytes === undefined || fetched > MAX_FETCHED) return undefined
      const transaction = new RawTransaction(txid, bytes)
      beef.add(transaction)
      if (proof !== undefined) beef.proofs.set(txid, proof)
      else {
        if (held === undefined) fetched++
        for (const parent of transaction.inputs()) wanted.add(parent.txid)
      }
    }
    return Array.from(await beef.toBytes(wanted))
  }

  async #fetch(txid: string): Promise<Fetched> {
    const { chain } = this.#account
    const known = this.#fetched.get(txid)
    if (known !== undefined) return known
    const rawTx = await chain.transaction(txid)
    const mined = rawTx && (await chain.proof(txid))
    const reader = mined && new ByteReader(new Uint8Array(mined.path.toBinary()))
    const path = reader && (await inSlices(readPath(reader, (leaf) => leaf === txid)))
    const found = { bytes: rawTx && new Uint8Array(rawTx), proof: path?.proofs.get(txid) }
    this.#fetched.set(txid, found)
    return found
  }
}
