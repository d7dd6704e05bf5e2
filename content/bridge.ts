/** Runs beside the page in an isolated world, and carries its calls to the worker. */
import { toHttp } from '../src/desktop/http-reply'
import { CALL_EVENT, pack, REPLY_EVENT, unpack } from '../src/messages/ports'
import { Courier } from './courier'
import { listen } from './listen'

const courier = new Courier()

listen(CALL_EVENT, (event) => {
  const [args, number, method, forDesktop] = unpack(event)
  if (typeof number !== 'number' || typeof method !== 'string') return
  // With two copies of Keyward installed, each would make the payment.
  event.stopImmediatePropagation()
  const meantForDesktop = forDesktop === true
  courier.carry({ method, args, meantForDesktop }, (outcome) => {
    // Here, where no library of the page has changed JSON, and at no cost to the worker.
    const text = meantForDesktop ? toHttp(outcome) : outcome
    dispatchEvent(new CustomEvent(REPLY_EVENT, { detail: pack(`${number}`, text) }))
  })
})

function resume(event: Event): void {
  if (event.isTrusted) courier.resume()
}

listen('pagehide', (event) => event.isTrusted && courier.leave())
listen('pageshow', resume)
// A prerendered page's calls wait until the user sees it.
document.addEventListener('prerenderingchange', resume)
