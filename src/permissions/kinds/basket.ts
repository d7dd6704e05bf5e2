import { z } from 'zod'
import { plainName } from '../../messages/plain-text'
import { basketName } from '../names'
import { sentenceOf } from '../well-known/meanings'
import { BASKETS } from '../well-known/names'
import type { GroupKind } from './kind'

export interface BasketScope {
  kind: 'basket'
  name: string
}

const declaredName = basketName.describe(
  'A name such as "todo tokens". It is not "default", and does not start with "admin", "p " or "balance ".',
)

export function basketNeed(name: string): BasketScope {
  return { kind: 'basket', name }
}

export const basket: GroupKind<BasketScope> = {
  section: 'basketAccess',
  entry: () =>
    z
      .object({ basket: declaredName })
      .transform((entry) => basketNeed(entry.basket))
      .describe('A basket of outputs that the app may list, add to and spend from.'),
  toEntry: ({ name }) => ({ basket: name }),
  covers: (held, wanted) => held.name === wanted.name,
  words({ name }) {
    const known = BASKETS.get(name)
    return {
      meaning: known?.meaning ?? 'own',
      title: `Use your “${plainName(name)}” collection`,
      plain: known ? sentenceOf(known.meaning) : 'Keep its own records in your wallet',
      detail: 'It can see, add, spend and remove all that is in one collection.',
      warnings: known?.warnings,
    }
  },
}
