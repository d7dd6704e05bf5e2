import { formatSatoshis } from '../messages/format'
import { kindOf } from './kinds'
import type { Need, Payment, Scope, SensitiveUse } from './scope'
import { assetsUnder } from './well-known/assets'
import { plainTitle, type Words } from './words'

function sensitiveWords({ key, scope }: SensitiveUse, now: number): Words {
  const ordinary = kindOf(scope).words(scope, now)
  const detail = 'Keyward asks you every time.'
  const assets = key === 'coins' && scope.kind === 'protocol' && assetsUnder(scope.name)
  if (assets) {
    const { term, keys, note } = ordinary
    const title = `Sign once with a key that holds your ${assets.what}`
    const warning = `This signature could ${assets.risk}. Keyward cannot see what is being signed.`
    return { meaning: 'coinSignature', title, term, keys, note, detail, warnings: [warning] }
  }
  const fields = scope.kind === 'certificate' ? ` (${scope.fields.join(', ')})` : ''
  const warning =
    'Your privileged key guards what matters most. Allow this only if you expected it.'
  // The privileged key is never just an app's own.
  const isOwn = ordinary.meaning === 'own'
  const once = `, once, with your privileged key${fields}`
  return {
    ...ordinary,
    meaning: 'privileged',
    title: `${ordinary.title}${once}`,
    plain: `${isOwn ? 'Sign, encrypt or decrypt' : plainTitle(ordinary)}${once}`,
    detail,
    warnings: [warning, ...(ordinary.warnings ?? [])],
  }
}

function paymentWords({ total, shortfall }: Payment): Words {
  const amount = formatSatoshis(total)
  const title = shortfall ? `Spend ${amount}, which is more than you have` : `Spend ${amount} now`
  return { meaning: 'payment', title }
}

/** `endsAt` is when the grant ends, once there is one. */
export function wordsFor(subject: Scope | Need, now: number, endsAt?: number): Words {
  if (subject.kind === 'payment') return paymentWords(subject)
  if (subject.kind === 'sensitive') return sensitiveWords(subject, now)
  if (subject.kind === 'change')
    return { meaning: 'factChange', title: 'Change your details in Keyward' }
  return kindOf(subject).words(subject, now, endsAt)
}

/** For the app's developer: a need as a manifest would declare it. Never names a payment's size. */
export function nameForApp(need: Need): string {
  if (need.kind === 'payment') return 'this payment'
  if (need.kind === 'change') return 'this change'
  if (need.kind === 'sensitive') {
    return need.key === 'coins' ? 'a signature with a key that holds assets' : 'the privileged key'
  }
  return JSON.stringify(kindOf(need).toEntry(need))
}
