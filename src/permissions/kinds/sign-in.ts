import type { Kind } from './kind'

export interface SignInScope {
  kind: 'signIn'
}

export const SIGN_IN: SignInScope = { kind: 'signIn' }

export const signIn: Kind<SignInScope> = {
  toEntry: () => ({ signIn: true }),
  covers: () => true,
  words: () => ({
    meaning: 'signIn',
    title: 'Sign you in, with no password',
    detail: 'Your sign-in is for this app alone, and works nowhere else.',
  }),
}
