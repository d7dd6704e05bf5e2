import type { Item } from '../../src/permissions/question'
import { basket } from './basket'
import { certificate } from './certificate'
import { change } from './change'
import { fact } from './fact'
import type { KindView } from './kind-view'
import { ownLabels } from './own-labels'
import { payment } from './payment'
import { protocol } from './protocol'
import { sensitive } from './sensitive'
import { signIn } from './sign-in'
import { spending } from './spending'

export type Subject = Item['subject']
type Subjects = { [Each in Subject as Each['kind']]: Each }

/** A kind that is missing here does not compile. */
const VIEWS: { [Kind in keyof Subjects]: KindView<Subjects[Kind]> } = {
  spending,
  payment,
  signIn,
  fact,
  change,
  certificate,
  protocol,
  sensitive,
  basket,
  ownLabels,
}

export function viewOf<Kind extends keyof Subjects>(kind: Kind): KindView<Subjects[Kind]> {
  return VIEWS[kind]
}
