/** Runs a signed transaction's scripts, unless an app's could be slow. Those are left to the network. */
import { LockingScript, OP, type Script, Spend, type Transaction } from '@bsv/sdk'
import type { Beef } from '../beef/beef'
import { messageOf } from '../messages/errors'
import type { Steps } from '../slices'
import { WERR_INVALID_PARAMETER } from './toolbox'

const MAX_INPUTS = 20
const MAX_CHUNKS = 200
const MAX_SIGNATURE_CHECKS = 2
const MAX_TRANSACTION_BYTES = 100_000
/** Of the app's inputs together. Each byte may be an operation, and is an object once it is parsed. */
const MAX_SCRIPT_BYTES = 500_000
/** Of them together: the bytes that their operations could copy or hash. */
const MAX_BYTES_HANDLED = 5_000_000

const SIGNATURE_CHECKS: number[] = [OP.OP_CHECKSIG, OP.OP_CHECKSIGVERIFY]
/** These take time in line with the data. */
const HANDLING = [...SIGNATURE_CHECKS, OP.OP_DUP, OP.OP_HASH160, OP.OP_SHA256, OP.OP_HASH256]
/** Beside pushes. None of them makes data grow. */
const QUICK: number[] = [
  ...HANDLING,
  ...[OP.OP_DROP, OP.OP_2DROP, OP.OP_SWAP, OP.OP_EQUAL, OP.OP_EQUALVERIFY, OP.OP_VERIFY],
  ...[OP.OP_IF, OP.OP_NOTIF, OP.OP_ELSE, OP.OP_ENDIF, OP.OP_RETURN],
]

type Terms = ConstructorParameters<typeof Spend>[0]

function lengthOf({ lockingScript, unlockingScript }: Terms): number {
  return lockingScript.toUint8Array().length + unlockingScript.toUint8Array().length
}

function operationsOf(...scripts: Script[]): number[] {
  return scripts.flatMap(({ chunks }) => chunks.slice(0, MAX_CHUNKS + 1).map(({ op }) => op))
}

/** A script of a few hundred bytes can compute for minutes, and nothing else runs meanwhile. */
function areQuick(spends: Terms[], transaction: Transaction): boolean {
  if (spends.length === 0) return true
  if (spends.length > MAX_INPUTS || transaction.toUint8Array().length > MAX_TRANSACTION_BYTES)
    return false
  if (spends.reduce((sum, spend) => sum + lengthOf(spend), 0) > MAX_SCRIPT_BYTES) return false
  let handled = 0
  return spends.every((spend) => {
    const operations = operationsOf(spend.unlockingScript, spend.lockingScript)
    const count = (kind: number[]): number => operations.filter((op) => kind.includes(op)).length
    handled += lengthOf(spend) * count(HANDLING)
    return (
      operations.length <= MAX_CHUNKS &&
      operations.every((op) => op <= OP.OP_16 || QUICK.includes(op)) &&
      count(SIGNATURE_CHECKS) <= MAX_SIGNATURE_CHECKS &&
      handled <= MAX_BYTES_HANDLED
    )
  })
}

function termsOf(transaction: Transaction, sources: Beef, hashOutputsAll: number[]): Terms[] {
  const { version: transactionVersion, inputs: allInputs, outputs, lockTime } = transaction
  const shared = { transactionVersion, allInputs, otherInputs: [], outputs, lockTime }
  const sigHashCache = { hashOutputsAll }
  return allInputs.map((input, inputIndex) => {
    const { sourceTXID = '', sourceOutputIndex, unlockingScript, sequence = 0 } = input
    const source = sources.output({ txid: sourceTXID, vout: sourceOutputIndex })
    if (source === undefined || unlockingScript === undefined)
      throw new Error(`Input ${inputIndex} has no source, or is not signed.`)
    const lockingScript = new LockingScript([], source.script, undefined, false)
    const spent = { sourceTXID, sourceOutputIndex, sourceSatoshis: source.satoshis, lockingScript }
    return {
      ...shared,
      ...spent,
      sigHashCache,
      inputIndex,
      unlockingScript,
      inputSequence: sequence,
    }
  })
}

/** The first `named` inputs are an app's. `outputsHash` is BIP-143's hash of all the outputs. */
export function* runScripts(
  transaction: Transaction,
  sources: Beef,
  { named, outputsHash }: { named: number; outputsHash: number[] },
): Steps<void> {
  const spends = termsOf(transaction, sources, outputsHash)
  if (!areQuick(spends.slice(0, named), transaction)) return
  for (const [vin, spend] of spends.entries()) {
    if (vin > 0) yield
    try {
      if (!new Spend(spend).validate()) throw new Error('The script does not unlock its input.')
    } catch (error) {
      throw new WERR_INVALID_PARAMETER(`inputs[${vin}].unlockScript`, `valid. ${messageOf(error)}`)
    }
  }
}
