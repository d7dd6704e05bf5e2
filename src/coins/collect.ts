/** One look at some of the phrase's keys. */
import type { Chain, UnspentOutput } from '../network/chain'
import { tryEach } from '../network/try-each'
import type { Engine, WithEngine } from '../wallet/engine'
import { findAction, totalOf } from '../wallet/rows'
import { addCoins, fetchProved } from './add-coins'
import type { CoinKey } from './coin-keys'
import { type Incoming, type Keychain, withShown, withUsed } from './keychain'

const DESCRIPTIONS = { receive: 'Received', change: 'Recovered with your phrase' }
export const TEST_COINS = { name: 'Test coins', satoshis: 1_000_000 }
/** Each payment costs requests, so a flood of tiny ones is taken in a few at a time. */
const TINY_SATOSHIS = 1000
const MAX_TINY = 40

export interface Collaborators {
  withEngine: WithEngine
  chain: Chain
  keychain: Keychain
}

type Listed = UnspentOutput & { key: CoinKey }

async function isHeld(engine: Engine, { txid, vout }: Listed): Promise<boolean> {
  const outputs = await engine.storage.findOutputs({ partial: { txid, vout }, noScript: true })
  // Money on the phrase's keys is the user's, even if an app has put it in a basket first.
  const isStored = outputs.some(
    ({ basketId, change, satoshis }) => basketId !== undefined && (change || satoshis <= 1),
  )
  return isStored && (await findAction(engine, { txid }))?.status !== 'failed'
}

/** By transaction, largest first. */
function dueNow(fresh: Listed[]): Map<string, Listed[]> {
  const mined = fresh
    .filter((one) => one.mined)
    .toSorted((one, other) => other.satoshis - one.satoshis)
  const large = mined.filter(({ satoshis }) => satoshis >= TINY_SATOSHIS).length
  const payments = new Map<string, Listed[]>()
  for (const output of mined.slice(0, large + MAX_TINY)) {
    payments.set(output.txid, [...(payments.get(output.txid) ?? []), output])
  }
  return payments
}

/** Resolves to whether the outputs are dealt with: added, or not what the service said they were. */
async function take(txid: string, outputs: Listed[], from: Collaborators): Promise<boolean> {
  const proved = await fetchProved(txid, from.chain)
  if (proved === undefined) return false
  const coins = outputs.filter(({ vout, lockingScript }) => {
    const real = proved.transaction.outputs[vout]
    return real?.lockingScript.toHex() === lockingScript && (real.satoshis ?? 0) > 0
  })
  const [first] = coins
  if (first === undefined) return true
  const { branch, index } = first.key
  const { testCoinsAt } = await from.keychain.state()
  const isAskedFor =
    branch === 'receive' && index === testCoinsAt && first.satoshis === TEST_COINS.satoshis
  const description = isAskedFor ? TEST_COINS.name : DESCRIPTIONS[branch]
  await from.withEngine((engine) => addCoins(engine, proved, coins, description))
  return true
}

function note(
  keychain: Keychain,
  keys: CoinKey[],
  listed: Listed[],
  waiting: Listed[],
): Promise<unknown> {
  const incoming = keys.flatMap((key): Incoming[] => {
    const outputs = waiting.filter((output) => output.key === key && output.satoshis > 1)
    const { branch, index } = key
    return outputs.length === 0
      ? []
      : [{ branch, index, count: outputs.length, satoshis: totalOf(outputs) }]
  })
  const isElsewhere = (old: Incoming): boolean =>
    !keys.some(({ branch, index }) => branch === old.branch && index === old.index)
  const inBlocks = listed.filter(({ mined }) => mined).map(({ key }) => key)
  const lastPaid = listed.reduce(
    (last, { key }) => (key.branch === 'receive' ? Math.max(last, key.index) : last),
    -1,
  )
  return keychain.update((state) => ({
    ...withShown(withUsed(state, inBlocks), lastPaid + 1),
    incoming: [...state.incoming.filter(isElsewhere), ...incoming],
  }))
}

/** The unspent outputs on these keys, by the service's word. */
export async function listOutputs(
  keys: CoinKey[],
  { keychain, chain }: Collaborators,
): Promise<Listed[]> {
  const byScript = new Map(keys.map((key) => [keychain.keys.lockingScript(key), key]))
  return (await chain.unspentOutputs([...byScript.keys()])).flatMap((output) => {
    const key = byScript.get(output.lockingScript)
    return key === undefined ? [] : [{ ...output, key }]
  })
}

/**
 * Adds the listed outputs that have a proof, and notes the rest as incoming, also when it rejects.
 * An output of one satoshi may be a token: it is stored, but is neither incoming nor a coin.
 */
export async function collect(
  keys: CoinKey[],
  listed: Listed[],
  from: Collaborators,
): Promise<void> {
  const areHeld = (engine: Engine): Promise<boolean[]> =>
    Promise.all(listed.map((output) => isHeld(engine, output)))
  const held = listed.length > 0 ? await from.withEngine(areHeld) : []
  const fresh = listed.filter((output, index) => output.satoshis > 0 && !held[index])
  const waiting = new Set(fresh)
  await tryEach(dueNow(fresh), from.chain, async ([txid, outputs]) => {
    if (await take(txid, outputs, from)) for (const output of outputs) waiting.delete(output)
  }).finally(() => note(from.keychain, keys, listed, [...waiting]))
}
