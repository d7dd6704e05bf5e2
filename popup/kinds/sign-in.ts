import type { SignInScope } from '../../src/permissions/kinds/sign-in'
import type { KindView } from './kind-view'

export const signIn: KindView<SignInScope> = { isRemembered: () => true }
