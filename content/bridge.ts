/** Runs beside the page in an isolated world, and carries its calls to the worker. */
import { CALL_EVENT, pack, REPLY_EVENT, unpack } from '../src/messages/ports'
import { Courier } from './courier'
import { listen } from './listen'

const courier = new Courier()

listen(CALL_EVENT, (event) => {
  const { header: [number, method, forDesktop] = [], text = '' } = unpack(event) ?? {}
  if (typeof number !== 'number' || typeof method !== 'string') return
  // With two copies of Keyward installed, each would make the payment.
  event.stopImmediatePropagation()
  courier.carry({ method, args: text, meantForDesktop: forDesktop === true }, (outcome) => {
    window.dispatchEvent(new CustomEvent(REPLY_EVENT, { detail: pack([number], outcome) }))
  })
})

listen('pagehide', (event) => event.isTrusted && courier.leave())
listen('pageshow', (event) => event.isTrusted && courier.resume())

// A prerendered page's calls wait until the user sees it.
if (Reflect.get(document, 'prerendering') === true) {
  document.addEventListener('prerenderingchange', (event) => event.isTrusted && courier.resume())
}
