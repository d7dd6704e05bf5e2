import type { ChainTracker, MerklePath } from '@bsv/sdk'
import type { Sendable } from './sendable'

/** What became of a broadcast. `unknown` is not a failure: the network may have the transaction. */
export type Broadcast =
  | { outcome: 'accepted' }
  | { outcome: 'unknown'; reason: string }
  | { outcome: 'rejected'; reason: string; doubleSpend: boolean; competingTxs: string[] }

export type TransactionStatus = 'mined' | 'known' | 'unknown'

export interface Proof {
  path: MerklePath
  blockHash: string
  /** The block's, in milliseconds. */
  time: number
}

/** The service's word only: read the amount and script from the transaction before counting it. */
export interface UnspentOutput {
  lockingScript: string
  txid: string
  vout: number
  satoshis: number
  mined: boolean
}

export interface BlockHeaders extends ChainTracker {
  /** The 80 bytes of a block's header, with its proof of work checked. */
  header(height: number): Promise<number[]>
}

/**
 * All that the wallet asks of a network. A question that the service cannot answer rejects with
 * `ERR_NETWORK_UNAVAILABLE`; it is never answered with a guess. Scripts are given in hex, and
 * lists may have any length.
 */
export interface Chain extends BlockHeaders {
  /** For sites that need no permission to ask. A few seconds old, and behind the wallet's work. */
  forVisitors: BlockHeaders
  /** Sends the transaction after its unmined ancestors, which it must carry. Never rejects. */
  broadcast(transaction: Sendable): Promise<Broadcast>
  statuses(txids: string[]): Promise<Map<string, TransactionStatus>>
  /** A merkle proof that matches the header of its block, or nothing while unmined. */
  proof(txid: string): Promise<Proof | undefined>
  /** Whether a transaction that the network knows, mined or not, spends this output. */
  isSpent(txid: string, vout: number): Promise<boolean>
  /** That transaction. */
  spender(txid: string, vout: number): Promise<{ txid: string; mined: boolean } | undefined>
  /** The raw bytes, checked against the txid, or nothing if the network does not know it. */
  transaction(txid: string): Promise<number[] | undefined>
  /** Those of the scripts that any transaction, mined or not, has ever paid. */
  usedScripts(lockingScripts: string[]): Promise<Set<string>>
  /** Their outputs, mined or not, that no transaction, mined or not, spends. */
  unspentOutputs(lockingScripts: string[]): Promise<UnspentOutput[]>
  /** US dollars for one BSV. */
  exchangeRate(): Promise<number>
}
