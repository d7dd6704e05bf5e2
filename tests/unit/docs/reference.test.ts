import { readdirSync } from 'node:fs'
import { expect, test } from 'vitest'
import { CLAIMS } from '../../../src/facts/claims'
import { DRAFT_KEYS } from '../../../src/messages/drafts'
import * as limits from '../../../src/messages/limits'
import { KEYWARD_METHOD_NAMES, METHOD_NAMES } from '../../../src/messages/methods'
import { findMethod } from '../../../src/methods'
import { payment } from '../support/samples'
import { captured, codeSpans, read, tablesUnder } from './support'

const API = 'docs/api.md'
const UNITS = { KiB: 1024, MiB: 1024 ** 2, seconds: 1000, hours: 3_600_000 }

/** Only the wallet's own pages get these. */
const USERS_CODES = ['ERR_LOCKED', 'ERR_WRONG_PASSWORD']
/** Keyward only looks for these in the engine's errors. The first is the start of several codes. */
const ENGINES_CODES = ['WERR_INVALID', 'WERR_UNKNOWN']
/** These bound a value, or what the user can enter, and not the size of a call. */
const OTHER_LIMITS = [
  'MAX_AUTO_LOCK_MINUTES',
  'MAX_FACT_LENGTH',
  'MAX_PERSONAS',
  'MAX_PERSONA_NAME_LENGTH',
  'MAX_SATOSHIS',
  'MAX_SIGNAL_EXCEPTIONS',
  'MAX_THRESHOLD',
  'MAX_TRUST',
  'MAX_VALUES_PER_CLAIM',
  'MIN_PASSWORD_LENGTH',
]

function expectListed(path, heading, names) {
  const [rows] = tablesUnder(path, heading)
  expect(new Set(rows.flatMap(([first]) => codeSpans(first)))).toEqual(new Set(names))
}

function inSource(pattern) {
  return ['src', 'content', 'background'].flatMap((folder) =>
    readdirSync(folder, { recursive: true, encoding: 'utf8' })
      .filter((name) => name.endsWith('.ts'))
      .flatMap((name) => captured(read(`${folder}/${name}`), pattern)),
  )
}

function figure(cell) {
  const [digits, unit] = cell.split(' ')
  return Number(digits.replaceAll(',', '')) * (unit === undefined ? 1 : UNITS[unit])
}

test('the docs give the result and the needs of every method, and of no other', () => {
  expectListed(API, 'window.CWI', METHOD_NAMES)
  expectListed(API, 'window.keyward', KEYWARD_METHOD_NAMES)
  const all = [...METHOD_NAMES, ...KEYWARD_METHOD_NAMES]
  expectListed('docs/permissions.md', 'What each call needs', all)
})

test('the reference lists every claim, and no other', () => {
  expectListed(API, 'Claims', CLAIMS)
})

test('the docs list every error code that an app or its server can get, and no other', () => {
  const codes = inSource(/'(W?ERR_[A-Z_]+)'/g).filter(
    (code) => ![...USERS_CODES, ...ENGINES_CODES].includes(code),
  )
  const ofTokens = codes.filter((code) => code.startsWith('ERR_TOKEN_'))
  const ofCalls = codes.filter((code) => !ofTokens.includes(code))
  expectListed(API, 'Errors', ofCalls)
  expectListed('docs/facts.md', "The verifiers' errors", ofTokens)
})

test('the reference has every limit of a call, with the figure that the code has', () => {
  const [rows] = tablesUnder(API, 'Limits')
  const stated = rows.map(([, limit, name]) => [codeSpans(name)[0], figure(limit)])
  const coded = Object.entries(limits).filter(([name]) => !OTHER_LIMITS.includes(name))
  expect(Object.fromEntries(stated)).toEqual(Object.fromEntries(coded))
})

test('a value passes at both ends of its stated range, and fails beyond them', async () => {
  const letters = (length) => 'a'.repeat(length)
  const calls = [
    (size) => ['signIn', { nonce: letters(size) }],
    (size) => ['createAction', payment(1, {}, { description: letters(size) })],
    (size) => ['listActions', { limit: size }],
    (size) => ['updateFacts', { facts: { name: letters(size) } }],
  ]
  const passes = async ([method, args]) => (await findMethod(method)).args.safeParse(args).success
  const [, ranges] = tablesUnder(API, 'Limits')
  for (const [index, [value, from, to]] of ranges.entries()) {
    const sizes = [figure(from) - 1, figure(from), figure(to), figure(to) + 1]
    const verdicts = await Promise.all(sizes.map(calls[index]).map(passes))
    expect(verdicts, value).toEqual([false, true, true, false])
  }
})

test('the storage formats list every key of session storage, and no other', () => {
  expectListed('docs/storage.md', 'Session storage', [
    ...inSource(/SESSION_KEY = '(.*)'/g),
    ...DRAFT_KEYS,
  ])
})
