/** Brings what is stored into line with the network, for data that may be older than the chain. */
import { Utils } from '@bsv/sdk'
import type { Chain } from '../network/chain'
import type { Engine, WithEngine } from '../wallet/engine'
import { isOnNetwork, markFailed, spentInputs } from '../wallet/failures'
import type { TracedOutput } from '../wallet/history-lists'
import { actionsWith, eraseAction, findAction, outpointOf } from '../wallet/rows'
import type { TableOutput } from '../wallet/toolbox'
import { trackedWith } from '../wallet/tracked'

/** An action that was unsigned in a backup may have been signed and sent since. */
async function dropOutdatedDrafts(withEngine: WithEngine, chain: Chain): Promise<void> {
  for (const { transactionId, reference } of await withEngine((engine) =>
    actionsWith(engine, 'unsigned'),
  )) {
    const inputs = await withEngine(({ storage }) =>
      storage.findOutputs({ partial: { spentBy: transactionId }, noScript: true }),
    )
    for (const { txid = '', vout } of inputs) {
      if (!(await chain.isSpent(txid, vout))) continue
      await withEngine(async (engine) => {
        const { status } = (await findAction(engine, { reference })) ?? {}
        if (status === 'unsigned') await eraseAction(engine, transactionId)
      })
      break
    }
  }
}

/**
 * A payment that never reached the network may have lost its coins to a later one. One that this
 * wallet is sending is left to the outbox, because it may yet win against an unmined rival.
 */
async function dropOvertaken(
  withEngine: WithEngine,
  chain: Chain,
  trusted: boolean,
): Promise<void> {
  const unsent = await withEngine((engine) =>
    trackedWith(engine, trusted ? ['nosend'] : ['nosend', 'unsent', 'sending']),
  )
  for (const { txid, rawTx } of unsent) {
    const spent = await spentInputs(rawTx, chain)
    // Asked second, or its own arrival in between would look like a rival's.
    if (spent.length === 0 || (await isOnNetwork(txid, chain))) continue
    const failure = { reason: 'Its coins were spent by another payment.', doubleSpend: true }
    await withEngine((engine) => markFailed(engine, txid, failure, spent))
  }
}

async function heldOutputs({ storage }: Engine): Promise<TableOutput[]> {
  const stored = await storage.findOutputs({
    partial: {},
    txStatus: ['completed', 'unproven', 'sending', 'nosend'],
    noScript: true,
  })
  const held = stored.filter(
    ({ basketId, spentBy }) => basketId !== undefined && spentBy === undefined,
  )
  const withScripts = await Promise.all(
    held.map(({ outputId }) => storage.findOutputById(outputId)),
  )
  return withScripts.filter((output) => output !== undefined)
}

/** Coins are looked up in bulk. A token's script may be shared by millions, so it is not. */
async function knownUnspent(outputs: TableOutput[], chain: Chain): Promise<Set<string>> {
  const coins = outputs.filter(({ change }) => change)
  const scripts = new Set(coins.map(({ lockingScript = [] }) => Utils.toHex(lockingScript)))
  const unspent = await chain.unspentOutputs([...scripts])
  return new Set(unspent.map(outpointOf))
}

/** A token that the service will not answer for, such as a data output, must not hold up the coins. */
function isSpent({ txid = '', vout, change }: TableOutput, chain: Chain): Promise<boolean> {
  return chain.isSpent(txid, vout).catch(async (error: unknown) => {
    if (change) throw error
    // This throws if the service is down altogether.
    await chain.statuses([txid])
    return false
  })
}

/** Writes off the coins and tokens that were spent elsewhere, and takes back those that were not. */
export async function checkCoins(
  withEngine: WithEngine,
  chain: Chain,
  trusted: boolean,
  onProgress: (done: number, total: number) => void,
): Promise<void> {
  await dropOutdatedDrafts(withEngine, chain)
  await dropOvertaken(withEngine, chain, trusted)
  const held = await withEngine(heldOutputs)
  const unspent = await knownUnspent(held, chain)
  for (const [done, output] of held.entries()) {
    const { outputId, spendable } = output
    const isFree = unspent.has(outpointOf(output))
    if (!isFree) onProgress(done, held.length)
    // Only the bulk answer brings a coin back: "not spent" is also said of an unknown transaction.
    const verdict = isFree || (spendable && !(await isSpent(output, chain)))
    if (verdict === spendable) continue
    await withEngine(async ({ storage }) => {
      const now = await storage.findOutputById(outputId, undefined, true)
      const checked: Partial<TracedOutput> = { spendable: verdict, spender: undefined }
      if (now?.spentBy === undefined) await storage.updateOutput(outputId, checked)
    })
  }
}
