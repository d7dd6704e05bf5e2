/** What one site's worst calls cost another app, and the worker. */
import { setTimeout as delay } from 'node:timers/promises'
import { WalletTab } from '../../kit/playwright/wallet-tab'
import { printLine, rounded, summarise, verdict } from '../figures'
import { pay } from '../rows/history'
import { signing } from '../rows/keys'
import { type Contender, onStages } from '../stage'
import { FLOODS, type Flood } from './inputs'
import { introduce, outcomesOf, serveSender, startSending } from './sender'

const MAX_SIGNATURE_MS = 250
const MAX_PAYMENT_MS = 1000
const MAX_HEAP_MB = 200

const ROUNDS = 5
const SIGNATURES_PER_ROUND = 8
/** Between two signatures, so that they meet the flood at different moments. */
const GAP_MS = 50
/** For the calls to reach a locked wallet. */
const LOCKED_MS = 4000

export const FLOOD_IDS = FLOODS.map(({ id }) => `flood-${id}`)

const METHOD = `
One site keeps eight of its costliest calls going, while another app signs and pays. Times are in ms:
the longest, with the median. The heap is the worker's, in MB, at its highest and with its garbage.
`

interface Times {
  signatures: number[]
  payments: number[]
}

async function useWallet(contender: Contender, rounds: number): Promise<Times> {
  const times: Times = { signatures: [], payments: [] }
  for (let round = 0; round < rounds; round++) {
    for (let count = 0; count < SIGNATURES_PER_ROUND; count++) {
      times.signatures.push(...(await (await signing(1))(contender)))
      await delay(GAP_MS)
    }
    times.payments.push(...(await (await pay.round())(contender)))
  }
  return times
}

/** The tab is closed again, since an open one has the worker work after each payment. */
async function inWalletTab(
  { caller, worker }: Contender,
  work: (tab: WalletTab) => Promise<void>,
): Promise<void> {
  const page = await caller.page.context().newPage()
  await page.goto(new URL('/popup/index.html', worker).href)
  await work(new WalletTab(page))
  await page.close()
}

function longest(times: number[]): string {
  return `${rounded(Math.max(...times))} (${rounded(summarise(times).median)})`
}

async function measureFlood(flood: Flood, contender: Contender): Promise<void> {
  const site = await serveSender(flood)
  const page = await contender.caller.page.context().newPage()
  try {
    await page.goto(site.origin)
    await introduce(page, flood)
    if (flood.isLocked) await inWalletTab(contender, (tab) => tab.lock())
    const highestHeap = await contender.workers.watchHeap(contender.worker)
    await startSending(page, flood)
    if (flood.isLocked) {
      await delay(LOCKED_MS)
      await inWalletTab(contender, (tab) => tab.unlock())
    }
    const { signatures, payments } = await useWallet(contender, ROUNDS)
    const heap = await highestHeap()
    const isMet =
      Math.max(...signatures) <= MAX_SIGNATURE_MS &&
      Math.max(...payments) <= MAX_PAYMENT_MS &&
      heap < MAX_HEAP_MB
    const outcomes = verdict(await outcomesOf(page), isMet)
    printLine(flood.id, longest(signatures), longest(payments), Math.round(heap), outcomes)
  } finally {
    await page.close()
    await site.close()
  }
}

export async function measureFloods(isChosen: (id: string) => boolean): Promise<void> {
  const floods = FLOODS.filter(({ id }) => isChosen('flood') || isChosen(`flood-${id}`))
  if (floods.length === 0) return
  console.log(METHOD)
  printLine('', 'Signature', 'Payment', 'Heap', 'The site’s calls')
  printLine('at most', MAX_SIGNATURE_MS, MAX_PAYMENT_MS, MAX_HEAP_MB)
  await onStages([{ actions: 10, sides: ['ours'] }], async (contenders) => {
    for (const contender of contenders) {
      await useWallet(contender, 1)
      const { signatures, payments } = await useWallet(contender, ROUNDS)
      printLine('no flood', longest(signatures), longest(payments))
      for (const flood of floods) await measureFlood(flood, contender)
    }
  })
}
