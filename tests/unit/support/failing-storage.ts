/** The ways in which IndexedDB fails or is slow. fake-indexeddb has no interface for them. */

/** Every request succeeds, and then the whole is rolled back, as when the disk is full. */
export function abortAtCommit(transaction) {
  const runNext = transaction._start.bind(transaction)
  transaction._start = () => {
    const isIdle = transaction._requests.every(({ request }) => request.readyState === 'done')
    if (isIdle && transaction._state !== 'finished') transaction._abort('QuotaExceededError')
    else runNext()
  }
}

/** The transaction takes its place in the line, but does nothing until the promise resolves. */
export function startAfter(transaction, promise) {
  transaction._start = () => {
    transaction._started = true
    delete transaction._start
    void promise.then(() => setImmediate(() => transaction._start()))
  }
}

/** A request to open or delete a database that ends in an error. */
export function failedRequest() {
  const request = new IDBOpenDBRequest()
  setImmediate(() => {
    request.readyState = 'done'
    request.error = new DOMException('Internal error.', 'UnknownError')
    request.dispatchEvent(new IDBVersionChangeEvent('error'))
  })
  return request
}

/** What session storage, or another part of the browser, rejects with. */
export function browserFailure() {
  return Object.assign(new Error('The browser could not do it.'), { name: 'BrowserError' })
}

/** Whether it is one of the errors above. */
export function isPlanted(error) {
  return ['QuotaExceededError', 'UnknownError', 'BrowserError'].includes(error?.name)
}
