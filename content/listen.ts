// The page's libraries may replace it later.
const add = addEventListener

/** `document.open()` removes all of a window's listeners, and shows itself by emptying the document. */
export function listen(type: string, listener: (event: Event) => void): void {
  const start = (): void => add(type, listener)
  new MutationObserver(start).observe(document, { childList: true })
  start()
}
