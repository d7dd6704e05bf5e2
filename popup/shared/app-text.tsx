/** Whatever an app wrote is marked as its own, kept apart from our words, and cut to size. */
import type { JSX } from 'preact'

/** A key or a hash, in hex or base64. */
const CODE = /(?=[a-z+/]*\d)[a-z\d+/]{20,}={0,2}/gi

/** `brief` leaves out keys and hashes, which tell a reader nothing. */
export function AppWords({ text, brief }: { text?: string; brief?: boolean }): JSX.Element | null {
  if (!text) return null
  return (
    <p class="app-words" title={text}>
      <span>The app says: </span>
      <bdi>{brief ? text.replace(CODE, '…') : text}</bdi>
    </p>
  )
}

export function AppName({ name }: { name?: string }): JSX.Element | null {
  if (!name) return null
  return (
    <span class="app-name">
      <span>Calls itself </span>
      <bdi>{name}</bdi>
    </span>
  )
}
