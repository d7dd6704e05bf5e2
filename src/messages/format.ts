/** No formatter is made ahead: the first one loads locale data, which would slow a worker's start. */
export function formatNumber(value: number): string {
  return value.toLocaleString('en-US')
}

export function formatSatoshis(amount: number): string {
  return `${formatNumber(amount)} ${amount === 1 ? 'satoshi' : 'satoshis'}`
}

/** "3 March, 14:00" in the user's time zone, with the year when it is not this one. */
export function formatMoment(time: number, now: number): string {
  const date = new Date(time)
  const year = date.getFullYear() === new Date(now).getFullYear() ? undefined : 'numeric'
  const day = date.toLocaleDateString('en-GB', { day: 'numeric', month: 'long', year })
  return `${day}, ${date.toLocaleTimeString('en-GB', { hour: '2-digit', minute: '2-digit' })}`
}

export function shortenKey(key: string): string {
  return key.length <= 16 ? key : `${key.slice(0, 8)}…${key.slice(-6)}`
}

/** A sentence as it stands inside another. */
export function lowerFirst(sentence: string): string {
  return `${sentence.charAt(0).toLowerCase()}${sentence.slice(1)}`
}
