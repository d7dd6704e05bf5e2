/**
 * Writes the rows of a funded action, as the engine's `createAction` would. That one checks the
 * inputs' BEEF again, in quadratic time, and copies every script many times over.
 */
import { Utils, type Validation } from '@bsv/sdk'
import { hexToBytes } from '@noble/hashes/utils.js'
import type { CoinKey } from '../coins/coin-keys'
import { randomBytes } from '../keys/cipher'
import { toBase64 } from '../messages/encoding'
import { COINS_BASKET, type Engine } from './engine'
import { type Funding, P2PKH_UNLOCKING_BYTES } from './funding'
import { inGroups, insertRow } from './inserts'
import { LONG_COLUMN } from './long-columns'
import { basketIds, labelAction, tagOutputs } from './names'
import { outpointOf, totalOf } from './rows'
import type { StorageCreateActionResult, TableOutput } from './toolbox'

type Args = Validation.ValidCreateActionArgs
type Funded = StorageCreateActionResult

export interface Plan {
  args: Args
  funding: Funding
  /** The value of each input that the app named. */
  brought: number[]
  /** By outpoint, the rows of those among them that the wallet knows. */
  known: Map<string, TableOutput>
  inputBEEF: Uint8Array
  nextKey: () => CoinKey
}

/** The position of each output in the transaction. */
function placesOf(count: number, isRandom: boolean): number[] {
  const places = Array.from({ length: count }, (_, at) => at)
  if (!isRandom) return places
  const lots = crypto.getRandomValues(new Uint32Array(count))
  return places.toSorted((one, other) => (lots[one] ?? 0) - (lots[other] ?? 0))
}

/** Long text is sealed off the thread, which cannot be awaited inside a transaction. */
async function textOf({ storage }: Engine, column: string, text?: string): Promise<object[]> {
  if (text === undefined || text.length <= LONG_COLUMN) return [{ [column]: text }]
  return [{}, { [column]: await storage.sealText(column, text) }]
}

function inputsOf({ args, brought }: Plan, coins: TableOutput[]): Funded['inputs'] {
  const named = args.inputs.map(({ outpoint, unlockingScriptLength }, vin) => ({
    sourceTxid: outpoint.txid,
    sourceVout: outpoint.vout,
    sourceSatoshis: brought[vin] ?? 0,
    // The app signs it, so the script would only be a copy.
    sourceLockingScript: '',
    unlockingScriptLength,
    providedBy: 'you' as const,
    type: 'custom',
  }))
  const own = coins.map((coin) => ({
    sourceTxid: coin.txid ?? '',
    sourceVout: coin.vout,
    sourceSatoshis: coin.satoshis,
    sourceLockingScript: Utils.toHex(coin.lockingScript ?? []),
    unlockingScriptLength: P2PKH_UNLOCKING_BYTES,
    providedBy: coin.providedBy,
    type: coin.type,
    derivationPrefix: coin.derivationPrefix,
    derivationSuffix: coin.derivationSuffix,
    senderIdentityKey: coin.senderIdentityKey,
  }))
  return [...named, ...own].map((input, vin) => ({ ...input, vin }))
}

/** All or nothing. What it returns has only what building and signing need. */
export async function storeDraft(engine: Engine, plan: Plan): Promise<Funded> {
  const { storage, userId } = engine
  const { args, funding, known, inputBEEF } = plan
  const { description, version, lockTime } = args
  const coins = await storage.rows<TableOutput>('outputs', funding.coins)
  await inGroups(coins, (coin) => storage.validateOutputScript(coin))

  const places = placesOf(
    args.outputs.length + funding.change.length,
    args.options.randomizeOutputs,
  )
  const outputs = await inGroups([...args.outputs.entries()], async ([at, output]) => ({
    ...output,
    vout: places[at] ?? at,
    satoshis: funding.amounts[at] ?? 0,
    text: await textOf(engine, 'customInstructions', output.customInstructions),
    script: hexToBytes(output.lockingScript),
  }))
  const change = funding.change.map((satoshis, at) => ({
    vout: places[outputs.length + at] ?? at,
    satoshis,
    ...plan.nextKey().keyId,
    providedBy: 'storage' as const,
    purpose: 'change',
    outputDescription: '',
  }))
  const reference = toBase64(randomBytes(12))

  await storage.transaction(async (batch) => {
    const satoshis = totalOf(change) - totalOf(coins)
    const action = { userId, reference, description, version, lockTime, satoshis, inputBEEF }
    const columns = { ...action, status: 'unsigned', isOutgoing: true }
    const names = outputs.flatMap(({ basket }) => basket ?? [])
    const [transactionId, baskets] = await Promise.all([
      insertRow(storage, batch, 'transactions', columns),
      basketIds(engine, batch, [COINS_BASKET, ...names]),
    ])
    const insertOutput = (output: object, sealed?: object): Promise<number> =>
      insertRow(
        storage,
        batch,
        'outputs',
        { userId, transactionId, spendable: true, ...output },
        sealed,
      )
    const spend = (outputId: number, spendingDescription?: string): Promise<number> => {
      const spent = { spendable: false, spentBy: transactionId, spendingDescription }
      return storage.updateOutput(outputId, spent, batch)
    }

    const tagged = await inGroups(outputs, async ({ text: [plain, sealed], ...output }) => {
      const { vout, satoshis, outputDescription, script: lockingScript, tags } = output
      const kind = { change: false, providedBy: 'you', purpose: '', type: 'custom' }
      const row = { ...kind, vout, satoshis, outputDescription, lockingScript, ...plain }
      const basketId = baskets.get(output.basket)
      return { outputId: await insertOutput({ ...row, basketId }, sealed), tags }
    })
    const asCoin = { change: true, type: 'P2PKH', basketId: baskets.get(COINS_BASKET) }
    await Promise.all([
      ...change.map((output) => insertOutput({ ...output, ...asCoin })),
      inGroups(coins, ({ outputId }) => spend(outputId)),
      inGroups(args.inputs, async ({ outpoint, inputDescription }) => {
        const output = known.get(outpointOf(outpoint))
        if (output !== undefined) await spend(output.outputId, inputDescription)
      }),
      labelAction(engine, batch, transactionId, args.labels),
      tagOutputs(engine, batch, tagged),
    ])
  })

  const toBuild = outputs.map(({ vout, satoshis, lockingScript }) => {
    return { vout, satoshis, lockingScript, providedBy: 'you' as const, outputDescription: '' }
  })
  return {
    reference,
    version,
    lockTime,
    inputs: inputsOf(plan, coins),
    outputs: [...toBuild, ...change].map((output) => ({ lockingScript: '', tags: [], ...output })),
    derivationPrefix: change[0]?.derivationPrefix ?? '',
    noSendChangeOutputVouts: args.isNoSend ? change.map(({ vout }) => vout) : undefined,
  }
}
