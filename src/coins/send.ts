import type { CommandArgs, CommandResult } from '../messages/commands'
import { codeOf, impossible, mistyped } from '../messages/errors'
import { formatSatoshis } from '../messages/format'
import type { PaymentReview } from '../messages/money-views'
import { plainText } from '../messages/plain-text'
import { explainFailure } from '../messages/trouble'
import { findReceipt } from '../store/receipts'
import type { Account } from '../wallet/account'
import type { Engine } from '../wallet/engine'
import { engineSide } from '../wallet/engine-side'
import { feeToMerge } from '../wallet/fees'
import { findFunds, listFunds } from '../wallet/funds'
import { postpone } from '../wallet/postpone'
import { balanceOf, totalOf, unheldSatoshis } from '../wallet/rows'
import { failureOf, findTracked } from '../wallet/tracked'
import { toLockingScript } from './addresses'
import { type Funded, pay, withFunded } from './own-payment'
import { readPayee } from './payee'
import { readAmount } from './typed-amount'

type Form = CommandArgs<'reviewPayment'>
type Wanted = Pick<PaymentReview, 'address' | 'satoshis' | 'all' | 'note'>

function amountOf({ amount, unit, all }: Form, inLink: number | undefined): number {
  if (inLink === undefined) return all ? 0 : readAmount(amount, unit)
  if (all || (amount.trim() !== '' && readAmount(amount, unit) !== inLink)) {
    throw mistyped(
      'amount',
      `The link asks for ${formatSatoshis(inLink)}. Leave the amount empty to pay that.`,
    )
  }
  return inLink
}

async function tooLittle(engine: Engine, { satoshis, all }: Wanted): Promise<Error> {
  const { count, satoshis: free } = await findFunds(engine)
  if (!all && satoshis + feeToMerge(count) <= free) {
    return mistyped('amount', 'This would leave too little change to keep. Send less, or send all.')
  }
  const coins = await unheldSatoshis(engine)
  const held = (await balanceOf(engine)) - coins
  const sentences = [
    `You can spend ${formatSatoshis(free)}, which does not cover ${all ? 'the' : 'this amount and its'} fee.`,
    held > 0 &&
      `The other ${formatSatoshis(held)} of your balance wait for an app to finish a payment.`,
    coins > free &&
      `${formatSatoshis(coins - free)} are in coins that wait for the network, or are too small to pay their own fee.`,
  ]
  return mistyped('amount', sentences.filter(Boolean).join(' '))
}

async function withPayment<Result>(
  engine: Engine,
  account: Account,
  wanted: Wanted,
  use: (funded: Funded) => Promise<Result>,
): Promise<Result> {
  const { address, satoshis, all, note } = wanted
  const lockingScript = toLockingScript(address, account.network.name === 'mainnet')
  const coins = all ? await listFunds(engine) : []
  if (all && totalOf(coins) <= feeToMerge(coins.length)) throw await tooLittle(engine, wanted)
  const description = `Sent to ${address}${note ? ` (${plainText(note)})` : ''}`
  const order = { description, lockingScript, pay: all ? coins : satoshis }
  return withFunded(engine, account, order, use).catch(async (error: unknown) => {
    throw codeOf(error) === 'WERR_INSUFFICIENT_FUNDS' ? await tooLittle(engine, wanted) : error
  })
}

export function reviewPayment(account: Account, form: Form): Promise<PaymentReview> {
  const { address, satoshis: inLink, note } = readPayee(form.to)
  // The form's first field is judged first.
  toLockingScript(address, account.network.name === 'mainnet')
  const wanted = { address, satoshis: amountOf(form, inLink), all: form.all, note }
  return account.withEngine((engine) =>
    withPayment(engine, account, wanted, async ({ satoshis, built: { amount: total } }) => ({
      ...wanted,
      id: crypto.randomUUID(),
      persona: account.persona,
      network: account.network.name,
      satoshis,
      total,
      fee: total - satoshis,
    })),
  )
}

/** Safe to repeat. `onSigned` hears the txid before the point of no return. */
export async function sendPayment(
  account: Account,
  review: CommandArgs<'sendPayment'>,
  onSigned: (txid: string) => void,
): Promise<CommandResult<'sendPayment'>> {
  const { id } = review
  const txid = await account.withEngine(async (engine) => {
    const side = engineSide(account)
    const receipt = (): Promise<{ txid: string } | undefined> => findReceipt(account.records, id)
    // A payment that the engine refuses is undone, and its receipt with it.
    if (side.mustRecover && (await receipt())) await side.recover(engine)
    const paid = await receipt()
    if (paid !== undefined) return paid.txid
    return withPayment(engine, account, review, (funded) => {
      if (funded.satoshis !== review.satoshis || funded.built.amount > review.total) {
        throw impossible(
          'Your coins changed after the review, and nothing was sent. Review it again.',
        )
      }
      return pay(engine, account, funded, { id, now: account.now(), onSigned })
    })
  })
  onSigned(txid)
  await engineSide(account).outbox.send([txid]).catch(postpone)
  // It is stored, so it will be sent even if the wallet has locked meanwhile.
  const tracked = await account.withEngine((engine) => findTracked(engine, txid)).catch(postpone)
  const failure = tracked && failureOf(tracked)
  if (failure) {
    const refused = impossible(`Nothing was paid. ${explainFailure(failure.reason).words}`)
    throw Object.assign(refused, { txid })
  }
  const isSent = tracked && ['unmined', 'completed'].includes(tracked.status)
  return { txid, status: isSent ? 'sent' : 'waiting' }
}
