import { cancelAction } from '../coins/cancel'
import { historyPage } from '../coins/history'
import { overview } from '../coins/overview'
import { personaAt } from '../coins/own-address'
import { reviewPayment } from '../coins/send'
import { untilChecked } from '../coins/settled'
import { takeTestCoins } from '../coins/test-coins'
import type { moneyCommands } from '../messages/commands/money'
import { engineSide } from '../wallet/engine-side'
import { type Handlers, unlocked } from './handler'
import { sendReviewed } from './send-payment'

export const moneyHandlers: Handlers<keyof typeof moneyCommands> = {
  home: unlocked((_, { account }) => overview(account)),
  history: unlocked((page, { account }) =>
    account.withEngine((engine) => historyPage(engine, page)),
  ),
  refresh: unlocked((_, { wallet }) => wallet.refresh()),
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
  setDisplay: unlocked((display, { preferences }) => preferences.update(() => ({ display }))),
  exchangeRate: unlocked((_, { account }) => account.chain.exchangeRate()),
}
