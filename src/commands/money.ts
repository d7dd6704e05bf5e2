import { toItsEnd } from '../calls/outcome'
import { cancelAction } from '../coins/cancel'
import { entryFor, historyPage } from '../coins/history'
import { holdsOf } from '../coins/holds'
import { overview } from '../coins/overview'
import { personaAt } from '../coins/own-address'
import { sendRestored } from '../coins/restored-payments'
import { reviewPayment } from '../coins/send'
import { untilChecked } from '../coins/settled'
import { takeTestCoins } from '../coins/test-coins'
import { voidPayment } from '../coins/voiding'
import type { moneyCommands } from '../messages/commands/money'
import { engineSide } from '../wallet/engine-side'
import { type Handlers, unlocked } from './handler'
import { sendReviewed } from './send-payment'

export const moneyHandlers: Handlers<keyof typeof moneyCommands> = {
  home: unlocked((_, { account }) => overview(account)),
  history: unlocked((page, { account }) => historyPage(account, page)),
  payment: unlocked(async ({ persona, txid }, { wallet }) => ({
    entry: await entryFor(wallet.account(persona), txid),
  })),
  holds: unlocked((_, { account }) => account.withEngine((engine) => holdsOf(engine, account))),
  refresh: unlocked(async (_, { wallet, account }) => {
    await wallet.refresh()
    return { isUpToDate: (await account.loadEngineSide()).upkeep.problem === undefined }
  }),
  rescan: unlocked(async (_, { wallet, account }) => {
    await engineSide(account).finder.restart()
    await wallet.search.restart()
    void wallet.refresh()
  }),
  getTestCoins: unlocked((_, { account }) => takeTestCoins(account)),
  receive: unlocked(({ persona }, { wallet }) =>
    engineSide(wallet.account(persona)).keychain.receiveView(),
  ),
  nextAddress: unlocked((_, { account }) => engineSide(account).keychain.nextAddress()),
  reviewPayment: unlocked(async (form, { wallet, account }) => {
    await untilChecked(account)
    const review = await reviewPayment(account, form)
    const others = wallet.accounts().filter((other) => other !== account)
    return { ...review, linksTo: await personaAt(review.address, others) }
  }),
  sendPayment: sendReviewed,
  cancelAction: unlocked(({ reference }, { account }) => cancelAction(account, reference)),
  voidPayment: unlocked(async (order, { account, database, host }) => {
    await untilChecked(account)
    const id = crypto.randomUUID()
    let txid: string | undefined
    const attempt = (): Promise<void> =>
      voidPayment(account, order, { id, onSigned: (signed) => (txid = signed) })
    await toItsEnd(database, id, attempt, () => txid).finally(host.changed)
  }),
  sendRestored: unlocked(({ txid }, { account }) => sendRestored(account, txid)),
  setDisplay: unlocked((display, { preferences }) => preferences.update(() => ({ display }))),
  exchangeRate: unlocked((_, { account }) => account.chain.exchangeRate()),
}
