/** Runs in the page that floods. It hands its texts straight to the bridge, which is the fastest way. */

const LANES = 8
/** A refusal can come at once, and a page that spins would only take a core from the worker. */
const GAP_MS = 100
/** Above the numbers that the provider gives its own calls. */
const FIRST_NUMBER = 1000

/** How many calls have ended with each code. */
const outcomes: Record<string, number> = {}

/** Each lane repeats one of the texts. */
function flood(method: string, texts: string[], callEvent: string, replyEvent: string): void {
  const post = (number: number): void => {
    const detail = `[${number},"${method}"]\n${texts[number % texts.length]}`
    dispatchEvent(new CustomEvent(callEvent, { detail }))
  }
  addEventListener(replyEvent, (event) => {
    const start: string = Reflect.get(event, 'detail').slice(0, 100)
    const outcome = /"code":"(\w+)"/.exec(start)?.[1] ?? 'done'
    outcomes[outcome] = (outcomes[outcome] ?? 0) + 1
    setTimeout(post, GAP_MS, Number.parseInt(start.slice(1), 10))
  })
  for (let lane = 0; lane < LANES; lane++) post(FIRST_NUMBER + lane)
}

export type StartFlood = typeof flood

Object.assign(window, { flood, outcomes })
