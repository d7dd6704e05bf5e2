import type { Scope } from '../scope'
import { basket } from './basket'
import { certificate } from './certificate'
import { fact } from './fact'
import type { GroupKind, Kind } from './kind'
import { ownLabels } from './own-labels'
import { protocol } from './protocol'
import { signIn } from './sign-in'
import { spending } from './spending'

const BY_NAME: { [Name in Scope['kind']]: Kind<Extract<Scope, { kind: Name }>> } = {
  protocol,
  spending,
  basket,
  certificate,
  fact,
  signIn,
  ownLabels,
}

export const GROUP_KINDS = Object.values<Kind<Scope>>(BY_NAME).filter(
  (kind): kind is GroupKind<Scope> => 'section' in kind,
)

export function kindOf(scope: Scope): Kind<Scope> {
  return BY_NAME[scope.kind]
}

export function isScope<Subject extends { kind: string }>(
  subject: Subject,
): subject is Extract<Subject, Scope> {
  return Object.hasOwn(BY_NAME, subject.kind)
}

export function covers(held: Scope, wanted: Scope): boolean {
  return held.kind === wanted.kind && kindOf(held).covers(held, wanted)
}

/** Without the scopes that another in the list covers. Of equals, the first stays. */
export function distinct<Item>(items: Item[], scopeOf: (item: Item) => Scope): Item[] {
  const scopes = items.map(scopeOf)
  return items.filter((item, index) => {
    const scope = scopeOf(item)
    return !scopes.some(
      (other, at) => covers(other, scope) && (at < index || !covers(scope, other)),
    )
  })
}
