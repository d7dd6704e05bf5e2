import { PARTS_AT_ONCE, type Part } from '../src/messages/parts'

interface Request {
  parts: string[]
  resolve: (piece: string) => void
  reject: (reason: unknown) => void
}

/** The pieces of long calls that the worker has asked one bridge for. They come in the order of asking. */
export class LongTexts {
  readonly #requests: Request[] = []
  readonly #page: AbortSignal

  constructor(page: AbortSignal) {
    this.#page = page
    page.addEventListener('abort', () => {
      for (const { reject } of this.#requests.splice(0)) reject(page.reason)
    })
  }

  expect(): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#page.throwIfAborted()
      this.#requests.push({ parts: [], resolve, reject })
    })
  }

  /** Nothing is kept that was not asked for. */
  add({ text }: Part): void {
    const [request] = this.#requests
    if (request && request.parts.length < PARTS_AT_ONCE) request.parts.push(text)
  }

  finish(rest: string): void {
    const request = this.#requests.shift()
    request?.resolve(request.parts.join('') + rest)
  }
}
