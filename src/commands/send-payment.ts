import { toItsEnd } from '../calls/outcome'
import { sendPayment } from '../coins/send'
import { impossible } from '../messages/errors'
import { locked } from '../wallet/account'
import type { Handlers } from './handler'

/** The review's ID is the ID of the call, so the user's payment ends as an app's does. */
export const sendReviewed: Handlers<'sendPayment'>['sendPayment'] = (review, context) => {
  const { database, session, host } = context
  let txid: string | undefined
  const attempt = async (): ReturnType<typeof sendPayment> => {
    const wallet = await session.wallet()
    if (wallet === undefined) throw locked()
    if (review.network !== wallet.network.name) {
      throw impossible(
        'The wallet is on another network now, and nothing was sent. Review it again.',
      )
    }
    return sendPayment(wallet.account(review.persona), review, (signed) => (txid = signed))
  }
  return toItsEnd(database, review.id, attempt, () => txid).finally(host.changed)
}
