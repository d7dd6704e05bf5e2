/** What one app may do, worked out from the user's answers alone. It shares no code with the wallet. */

const DAY = 86_400_000

function monthOf(now) {
  const date = new Date(now)
  return date.getUTCFullYear() * 12 + date.getUTCMonth()
}

/** `own` are the charges that a period must count. It may also count those that were `carried`. */
const newPeriod = () => ({ own: [], carried: [], isSetBack: false })

const total = (charges) => charges.reduce((sum, { cost }) => sum + cost, 0)

/** One app on one network. */
export class AppModel {
  persona = 0
  isConnected = false
  /** It was restored, and the user has not resumed it. */
  isSuspended = false
  mayEncrypt = false
  /** Actions that are created and not sent: `{ name, cost, at, reference }` or `{ cost, txid }`. */
  unsigned = []
  unsent = []
  /** A refund can come after the refusal of a payment that it would have made room for. */
  freedThisRound = 0
  allowance
  months = new Map()
  term
  #now

  constructor(now) {
    this.#now = now
  }

  /** Nothing, while no allowance is in force. */
  get limit() {
    return this.#now() < this.allowance?.endsAt ? this.allowance.amount : undefined
  }

  /** The two are equal until the clock is set back, or an unsigned action outlives its month. */
  get spent() {
    const { own, carried } = this.term ?? this.#month()
    const all = [...new Set([...own, ...carried])]
    return {
      least: total(own.filter(({ refunded }) => !refunded)),
      most: total(all.filter(({ refunded, outlivedMonth }) => !refunded || outlivedMonth)),
    }
  }

  get left() {
    const { least, most } = this.spent
    const [limit, atLeastZero] = [this.limit ?? 0, (amount) => Math.max(0, amount)]
    return { least: atLeastZero(limit - most), most: atLeastZero(limit - least) }
  }

  grant(amount, duration) {
    const endsAt = this.#now() + (duration ?? Infinity) * 1000
    const isOver = this.#now() >= this.term?.endsAt
    const { own, carried } = isOver ? newPeriod() : (this.term ?? this.#month())
    this.isConnected = true
    this.allowance = { amount, endsAt }
    this.term = duration && { endsAt, own: [...own], carried: [...carried] }
  }

  setLimit(amount) {
    this.allowance.amount = amount
  }

  revokeAllowance() {
    this.allowance = undefined
    for (const action of this.unsigned) this.drop(action)
  }

  /** For good, whatever the app is given later. */
  endActions() {
    for (const action of this.unsigned) this.drop(action)
    this.unsent = []
  }

  disconnect() {
    this.endActions()
    Object.assign(this, new AppModel(), { persona: this.persona })
  }

  charge(action) {
    this.#month().own.push(action)
    this.term?.own.push(action)
  }

  /** Only an action that was never signed gives its cost back. */
  drop(action) {
    action.refunded = true
    this.unsigned = this.unsigned.filter((other) => other !== action)
  }

  mustHaveLapsed({ at }, spent = this.spent.least) {
    return this.limit === undefined || spent > this.limit || this.#now() - at >= DAY
  }

  mayHaveLapsed(action) {
    return this.mustHaveLapsed(action, this.spent.most) || this.#now() < action.at
  }

  /** Going back carries the later months' tallies over, until the clock reaches an unused month. */
  clockMovedFrom(before) {
    const [from, to] = [monthOf(before), monthOf(this.#now())]
    if (from === to) return
    for (const action of this.unsigned) action.outlivedMonth = true
    const month = this.#month()
    const isUsed = month.own.length + month.carried.length > 0
    const sources = [...this.months].filter(
      ([number, { isSetBack }]) => (number > to || (isUsed && isSetBack)) && (to < from || isUsed),
    )
    const carried = sources.flatMap(([, { own, carried }]) => [...own, ...carried])
    month.carried = [...new Set([...month.carried, ...carried])]
    month.isSetBack ||= to < from
  }

  /** As a backup holds it. No page will come to sign its actions. */
  backedUp() {
    const copy = Object.assign(new AppModel(this.#now), structuredClone(this))
    copy.endActions()
    copy.isSuspended = copy.isConnected
    return copy
  }

  #month() {
    const number = monthOf(this.#now())
    if (!this.months.has(number)) this.months.set(number, newPeriod())
    return this.months.get(number)
  }
}
