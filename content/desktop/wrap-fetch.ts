import { apply } from '../../src/messages/built-ins'

// A page may replace it later, and must not see its other requests pass through it.
const { get } = Reflect

/**
 * Shows each call of `fetch` to `take`. A call that it does not take reaches the browser with the
 * same `this` and arguments, and its caller gets the browser's own promise. A proxy keeps the
 * function's name, length and properties.
 */
export function wrapFetch(
  take: (...args: Parameters<typeof fetch>) => Promise<Response> | undefined,
): void {
  const original = window.fetch
  // oxlint-disable-next-line typescript/unbound-method -- It is only compared, and bound below.
  const { toString } = original
  // A proxy prints without its name, and libraries read that name to recognise the browser's own.
  const print = toString.bind(original)
  window.fetch = new Proxy(original, {
    apply(_, self: unknown, args: Parameters<typeof fetch>) {
      // The browser refuses any other `this`.
      const taken = (self ?? window) === window ? take(args[0], args[1]) : undefined
      return taken ?? apply(original, self, args)
    },
    get(_, key) {
      const value: unknown = get(original, key)
      return value === toString ? print : value
    },
  })
}
