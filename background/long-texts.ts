import { Joiner, type Part } from '../src/messages/parts'

interface Request {
  joiner: Joiner
  turn: AbortSignal
  resolve: (text: string) => void
  reject: (reason: unknown) => void
}

/** The texts that the worker has asked one bridge for. They come whole, in the order of asking. */
export class LongTexts {
  readonly #requests: Request[] = []
  readonly #page: AbortSignal

  constructor(page: AbortSignal) {
    this.#page = page
    page.addEventListener('abort', () => {
      for (const { reject } of this.#requests.splice(0)) reject(page.reason)
    })
  }

  expect(length: number, turn: AbortSignal): Promise<string> {
    return new Promise((resolve, reject) => {
      this.#page.throwIfAborted()
      this.#requests.push({ joiner: new Joiner(length), turn, resolve, reject })
    })
  }

  /** Nothing is kept that was not asked for, or that comes after its turn. */
  add(part: Part): void {
    const [request] = this.#requests
    if (request?.turn.aborted) request.joiner.finish('')
    else request?.joiner.add(part)
  }

  finish(rest: string): void {
    const request = this.#requests.shift()
    request?.resolve(request.joiner.finish(rest))
  }
}
