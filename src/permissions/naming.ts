/** Keys and certificate types in words, for screens that show no hex or base64. */
import { fromBase64 } from '../messages/encoding'
import { plainName } from '../messages/plain-text'
import { ANYONE_KEY } from './anyone'
import { CERTIFICATE_TYPES, PARTIES } from './well-known/names'

/** Words with the marks of prose between them. Random bytes hardly ever are. */
const READABLE = /^\p{L}[\p{L}\p{N} .,:'’&()/_-]{2,59}$/u

/** As it stands inside a sentence. */
export function partyName(key: string, stranger = 'someone that the app chose'): string {
  return PARTIES.get(key === 'anyone' ? ANYONE_KEY : key) ?? stranger
}

/** Of a key or a certificate type, as it stands alone. */
export function wellKnownName(value: string): string | undefined {
  const name = PARTIES.get(value) ?? CERTIFICATE_TYPES.get(value)
  return name && `${name.charAt(0).toUpperCase()}${name.slice(1)}`
}

function textIn(base64: string): string | undefined {
  try {
    const text = new TextDecoder('utf-8', { fatal: true }).decode(fromBase64(base64))
    // A short name is padded to the 32 bytes of a type.
    const name = text.replaceAll('\0', ' ').trim()
    return READABLE.test(name) ? plainName(name) : undefined
  } catch {
    return undefined
  }
}

/** Anyone can make up a type, so text inside one is only ever given as the app's words. */
export function describeType(type: string): { name?: string; detail?: string } {
  const name = CERTIFICATE_TYPES.get(type)
  if (name !== undefined) return { name }
  const text = textIn(type)
  return { detail: text && `The app calls this certificate “${text}”.` }
}
