/** Lets holders in, in the order that they came, while their sizes add up to its capacity at most. */
export class Room {
  readonly #waiting: { size: number; admit: () => void }[] = []
  #free: number

  constructor(capacity: number) {
    this.#free = capacity
  }

  get isWanted(): boolean {
    return this.#waiting.length > 0
  }

  /** Resolves to the function that leaves it. No size may be above the capacity. */
  async enter(size = 1): Promise<() => void> {
    await new Promise<void>((admit) => {
      this.#waiting.push({ size, admit })
      this.#admit()
    })
    return () => {
      this.#free += size
      this.#admit()
    }
  }

  #admit(): void {
    for (let [next] = this.#waiting; next && next.size <= this.#free; [next] = this.#waiting) {
      this.#waiting.shift()
      this.#free -= next.size
      next.admit()
    }
  }
}
