import type { WalletInterface } from '@bsv/sdk'

/** On `window.keyward`. */
export const KEYWARD_METHOD_NAMES = ['requestFacts', 'updateFacts', 'signIn'] as const

export type MethodName =
  keyof WalletInterface | 'requestGroupPermission' | (typeof KEYWARD_METHOD_NAMES)[number]

/** Those of BRC-100. */
export const STANDARD_METHOD_NAMES = [
  'createAction',
  'signAction',
  'abortAction',
  'listActions',
  'internalizeAction',
  'listOutputs',
  'relinquishOutput',
  'getPublicKey',
  'revealCounterpartyKeyLinkage',
  'revealSpecificKeyLinkage',
  'encrypt',
  'decrypt',
  'createHmac',
  'verifyHmac',
  'createSignature',
  'verifySignature',
  'acquireCertificate',
  'listCertificates',
  'proveCertificate',
  'relinquishCertificate',
  'discoverByIdentityKey',
  'discoverByAttributes',
  'isAuthenticated',
  'waitForAuthentication',
  'getHeight',
  'getHeaderForHeight',
  'getNetwork',
  'getVersion',
] as const satisfies MethodName[]

/** On `window.CWI`. */
export const METHOD_NAMES = [...STANDARD_METHOD_NAMES, 'requestGroupPermission'] as const

/** In the form that BRC-100 gives: vendor-major.minor.patch. */
export const VERSION = 'keyward-0.1.0'
