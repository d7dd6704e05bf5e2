/** Chooses a transaction's coins and change with the engine's arithmetic. It writes nothing. */
import type { Validation } from '@bsv/sdk'
import { codeOf, invalid } from '../messages/errors'
import { type Coin, CoinPool, type Funds } from './coin-pool'
import { CHANGE_POLICY, type Engine } from './engine'
import { SATOSHIS_PER_KILOBYTE } from './fees'
import { fundsOf } from './funds'
import { inGroups } from './inserts'
import { findOutput, outpointOf, totalOf } from './rows'
import { engineFee, P2PKH_SCRIPT_BYTES, SMALLEST_CHANGE, selfFunded } from './self-funding'
import { generateChangeSdk, WERR_INSUFFICIENT_FUNDS } from './toolbox'

export const P2PKH_UNLOCKING_BYTES = 107

type Args = Validation.ValidCreateActionArgs

export interface Funding {
  /** The IDs of the wallet's coins that it spends. */
  coins: number[]
  /** What each of the app's outputs holds, which for "everything" is known only now. */
  amounts: number[]
  change: number[]
}

interface Means {
  /** The value of each input that the app named. */
  brought: number[]
  /** The app's `noSendChange`, which is spent first. */
  offered: Coin[]
  funds: Funds
  /** How many coins the engine is told of. It makes more change when there are few. */
  count: number
  /** The size that change should have. The first is a quarter of it. */
  changeValue: number
}

async function offeredChange(engine: Engine, { isNoSend, options }: Args): Promise<Coin[]> {
  const outpoints = isNoSend ? options.noSendChange.map(outpointOf) : []
  if (new Set(outpoints).size < outpoints.length)
    throw invalid('noSendChange', 'must name each output once')
  return inGroups(outpoints, async (outpoint) => {
    const output = (await findOutput(engine, outpoint))?.output
    if (output?.change && output.spendable && output.spentBy === undefined) return output
    throw invalid('noSendChange', 'must be change that has not been spent')
  })
}

async function choose(args: Args, means: Means): Promise<Funding> {
  const { brought, offered, count, changeValue } = means
  const fixedInputs = args.inputs.map(({ unlockingScriptLength }, vin) => ({
    satoshis: brought[vin] ?? 0,
    unlockingScriptLength,
  }))
  const fixedOutputs = args.outputs.map(({ satoshis, lockingScript }) => ({
    satoshis,
    lockingScriptLength: lockingScript.length / 2,
  }))
  if (count <= 0) {
    // Asked for "everything" of nothing, the engine's arithmetic would pay a negative amount.
    const fee = engineFee(
      fixedInputs.map((input) => input.unlockingScriptLength),
      fixedOutputs.map((output) => output.lockingScriptLength),
    )
    const needed = totalOf(fixedOutputs) + fee
    const lacking = needed - totalOf([...fixedInputs, ...offered])
    if (lacking > 0) throw new WERR_INSUFFICIENT_FUNDS(needed, lacking)
  }

  const pool = new CoinPool(means.funds)
  const offeredById = new Map(offered.map((coin) => [coin.outputId, coin]))
  const unused = [...offered]
  const take = async (target: number): Promise<Coin | undefined> => {
    if (unused.length > 0) return unused.pop()
    const coin = await pool.take(target)
    // Offered change is among the funds too, once its action has been sent.
    return coin !== undefined && offeredById.has(coin.outputId) ? take(target) : coin
  }
  const giveBack = async (outputId: number): Promise<void> => {
    const coin = offeredById.get(outputId)
    if (coin === undefined) pool.giveBack(outputId)
    else unused.push(coin)
  }
  const terms = {
    fixedInputs,
    fixedOutputs,
    feeModel: { model: 'sat/kb', value: SATOSHIS_PER_KILOBYTE } as const,
    changeInitialSatoshis: changeValue,
    changeFirstSatoshis: changeValue / 4,
    changeLockingScriptLength: P2PKH_SCRIPT_BYTES,
    changeUnlockingScriptLength: P2PKH_UNLOCKING_BYTES,
    targetNetCount: CHANGE_POLICY.numberOfDesiredUTXOs - count,
  }
  const chosen = await generateChangeSdk(terms, take, giveBack)
  const everything = chosen.maxPossibleSatoshisAdjustment
  return {
    coins: chosen.allocatedChangeInputs.map(({ outputId }) => outputId),
    amounts: args.outputs.map(({ satoshis }, at) =>
      at === everything?.fixedOutputIndex ? everything.satoshis : satoshis,
    ),
    change: chosen.changeOutputs.map(({ satoshis }) => satoshis),
  }
}

export async function chooseFunding(
  engine: Engine,
  args: Args,
  brought: number[],
  funds: Funds,
): Promise<Funding> {
  const { numberOfDesiredUTXOs: enough, minimumDesiredUTXOValue: changeValue } = CHANGE_POLICY
  const offered = await offeredChange(engine, args)
  const alone = selfFunded(args, totalOf(brought.map((satoshis) => ({ satoshis }))))
  if (alone !== undefined) {
    const none = { funds: fundsOf([]), count: enough, changeValue: 4 * SMALLEST_CHANGE }
    return choose(alone, { brought, offered, ...none })
  }
  const toldOf = (count: number): Promise<Funding> =>
    choose(args, { brought, offered, funds, count, changeValue })
  return toldOf(funds.count).catch((error: unknown) => {
    if (codeOf(error) !== 'WERR_INSUFFICIENT_FUNDS' || funds.count < enough) throw error
    // With coins to spare, the engine plans no change, and gives up if the ones that it took leave
    // a few satoshis over. Told that it lacks a coin, it plans change and takes another.
    return toldOf(enough - 1)
  })
}
