/** Learns from the network what History still lacks: blocks' times, and who spent a coin elsewhere. */
import { merkleRootOf, timeOf } from '../network/header'
import type { Account } from '../wallet/account'
import { type Position, type TracedOutput, UNDATED, UNTRACED } from '../wallet/history-lists'
import { newestIn } from '../wallet/rows'
import { dateProof } from '../wallet/statuses'

/** An import may bring thousands of blocks, and payments must not wait behind them. */
const ROUND_MS = 10_000
const ROWS_A_ROUND = 1000
/** Each date is a write that apps' calls wait behind, and nothing but History needs it. */
const DATES_A_ROUND = 100

/** Newest first, since those are on screen. */
async function dateActions(account: Account, deadline: number): Promise<void> {
  const undated = await account.withEngine((engine) => newestIn(engine, UNDATED, DATES_A_ROUND))
  if (undated.length === 0) return
  const tip = await account.chain.currentHeight()
  const headers = new Map<number, number[]>()
  for (const { id, at: height } of undated) {
    if (performance.now() > deadline) return
    if (typeof height !== 'number' || height > tip) continue
    const header = headers.get(height) ?? (await account.chain.header(height))
    headers.set(height, header)
    await account.withEngine(async (engine) => {
      const { txid } = (await engine.storage.findTransactionById(id, undefined, true)) ?? {}
      if (txid) await dateProof(engine, txid, merkleRootOf(header), timeOf(header))
    })
  }
}

async function spenderOf(
  { txid = '', vout }: TracedOutput,
  { chain }: Account,
): Promise<NonNullable<TracedOutput['spender']>> {
  const spender = await chain.spender(txid, vout)
  const proof = spender?.mined ? await chain.proof(spender.txid) : undefined
  if (proof === undefined) return { txid: spender?.txid }
  const { path, time } = proof
  const index = path.path[0]?.find(({ hash }) => hash === spender?.txid)?.offset ?? 0
  const position: Position = [path.blockHeight, index, time, Math.min(time, Date.now())]
  return { txid: spender?.txid, position }
}

async function traceCoins(account: Account, deadline: number): Promise<void> {
  const coins = await account.withEngine(async ({ storage }) => {
    const ids = await storage.lists.slice(UNTRACED, { offset: 0, limit: ROWS_A_ROUND })
    return storage.rows<TracedOutput>('outputs', ids)
  })
  for (const coin of coins) {
    if (performance.now() > deadline) return
    const traced: Partial<TracedOutput> = { spender: await spenderOf(coin, account) }
    if (JSON.stringify(traced.spender) === JSON.stringify(coin.spender)) continue
    // The network has dropped the payment that took it, so a scan may bring the coin back.
    if (traced.spender?.txid === undefined) await (await account.loadEngineSide()).finder.restart()
    await account.withEngine(({ storage }) =>
      storage.transaction(async (batch) => {
        const now = await storage.findOutputById(coin.outputId, batch, true)
        if (now === undefined || now.spendable) return
        await storage.updateOutput(coin.outputId, traced, batch)
        batch.changed.outputs.add(coin.outputId)
      }),
    )
  }
}

export async function completeHistory(account: Account): Promise<void> {
  await dateActions(account, performance.now() + ROUND_MS)
  await traceCoins(account, performance.now() + ROUND_MS)
}
