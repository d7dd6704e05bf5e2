import { createHash, createHmac, pbkdf2Sync } from 'node:crypto'
import { readdirSync } from 'node:fs'
import { entropyToMnemonic, validateMnemonic } from '@scure/bip39'
import fc from 'fast-check'
import { expect, test } from 'vitest'
import { newPhrase, readSecret } from '../../../src/keys/secret'
import { runs } from '../robustness/runs'

const FOLDER = '../../../node_modules/@scure/bip39/wordlists'
const files = readdirSync(new URL(FOLDER, import.meta.url)).filter((name) => name.endsWith('.js'))
const LISTS: Record<string, string[]> = Object.fromEntries(
  await Promise.all(
    files.map(async (file) => [file.slice(0, -3), (await import(`${FOLDER}/${file}`)).wordlist]),
  ),
)

/** BIP-39's seed and BRC-75's key, by Node's own cryptography. */
function rootKeyOf(phrase: string) {
  const seed = pbkdf2Sync(phrase.normalize('NFKD'), 'mnemonic', 2048, 64, 'sha512')
  return createHash('sha256').update(seed).digest('hex')
}

const entropy = fc
  .constantFrom(16, 20, 24, 28, 32)
  .chain((length) => fc.uint8Array({ minLength: length, maxLength: length }))
const digest = (seed) => new Uint8Array(createHash('sha256').update(`${seed}`).digest())
const bare = (word) => word.replace(/\p{M}/gu, '')
const letters = (word, length) => word.normalize('NFC').slice(0, length)

function shortest(word: string, list: string[]) {
  for (let length = 1; length < word.length; length++) {
    const start = bare(letters(word, length).normalize('NFKD'))
    if (list.filter((other) => bare(other).startsWith(start)).length === 1) return start
  }
  return word
}

test.each(Object.keys(LISTS))('a phrase in %s restores, however it is typed', (language) => {
  const list = LISTS[language]
  const property = fc.property(entropy, (bytes) => {
    const phrase = entropyToMnemonic(digest(bytes).slice(0, bytes.length), list)
    const words = phrase.split(/\s/)
    const secret = { rootKey: rootKeyOf(phrase), phrase: words.join(' ').normalize('NFC') }
    for (const typed of [
      phrase,
      words.join('\u3000').normalize('NFC').toUpperCase(),
      words.map(bare).join('、'),
      words.map((word, place) => `${place + 1}. ${letters(word, 4)}`).join('\n'),
      words.map((word) => shortest(word, list)).join(' '),
    ]) {
      expect(readSecret(typed)).toEqual(secret)
    }
  })
  fc.assert(property, runs(2))
})

test('Chinese needs no spaces', () => {
  const phrase = entropyToMnemonic(digest(1), LISTS['traditional-chinese'])
  expect(readSecret(phrase.replaceAll(' ', '')).rootKey).toBe(rootKeyOf(phrase))
})

test('BSV Desktop’s key is the entropy in the phrase’s own list', () => {
  const { rootKey } = readSecret(entropyToMnemonic(digest(2), LISTS.czech), 'bsv desktop')
  expect(rootKey).toBe(Buffer.from(digest(2)).toString('hex'))
})

/** The first phrase of twelve of these words that passes the test. */
function phraseFrom(words: string[], fits: (phrase: string) => boolean) {
  for (let seed = 0; ; seed++) {
    const places = [...new Uint16Array(digest(seed).buffer, 0, 12)]
    const phrase = places.map((place) => words[place % words.length]).join(' ')
    if (fits(phrase)) return phrase
  }
}

const isEnglish = (phrase) => validateMnemonic(phrase, LISTS.english)
const isFrench = (phrase) => validateMnemonic(phrase, LISTS.french)

test('words that two lists share restore if either list’s checksum holds', () => {
  const shared = LISTS.english.filter((word) => LISTS.french.includes(word))
  for (const fits of [
    (phrase) => isFrench(phrase) && !isEnglish(phrase),
    (phrase) => isEnglish(phrase) && !isFrench(phrase),
    (phrase) => isEnglish(phrase) && isFrench(phrase),
  ]) {
    const phrase = phraseFrom(shared, fits)
    expect(readSecret(phrase).rootKey).toBe(rootKeyOf(phrase))
  }
})

test('where accents tell two lists apart, the phrase is the one that was typed', () => {
  const alike = LISTS.french.filter((word) => LISTS.english.includes(bare(word)))
  const french = phraseFrom(
    alike,
    (phrase) => phrase !== bare(phrase) && isFrench(phrase) && isEnglish(bare(phrase)),
  )
  expect(readSecret(french).rootKey).toBe(rootKeyOf(french))
  expect(readSecret(bare(french)).rootKey).toBe(rootKeyOf(bare(french)))
})

test('cut words that make a phrase in two lists are not guessed at', () => {
  const byStart = (list) => new Map(list.map((word) => [bare(word).slice(0, 4), word]))
  const [english, french] = [LISTS.english, LISTS.french].map(byStart)
  const whole = (phrase, words) => phrase.replace(/\S+/g, (start) => words.get(start))
  const cut = phraseFrom(
    [...english.keys()].filter((start) => french.has(start)),
    (phrase) => isEnglish(whole(phrase, english)) && isFrench(whole(phrase, french)),
  )
  expect(() => readSecret(cut)).toThrow(/English and in French. Type the words in full/)
})

test('a word that is wrong or too short is named, in the list of the other words', () => {
  const words = entropyToMnemonic(digest(3), LISTS.french).split(' ')
  const withWord = (word) => () => readSecret(words.with(4, word).join(' '))
  expect(withWord('window')).toThrow('Word 5, “window”, is not a recovery word in French.')
  expect(withWord('ca')).toThrow('Word 5, “ca”, is the start of several')
})

const versionOf = (text) => createHmac('sha512', 'Seed version').update(text).digest('hex')

test.each(['01', '100', '101', '102'])('an Electrum phrase of version %s is named', (version) => {
  const phrase = phraseFrom(
    LISTS.english,
    (words) => versionOf(words).startsWith(version) && !isEnglish(words),
  )
  const cut = phrase.replace(/(\w{4})\w+/g, '$1')
  for (const typed of [phrase, ` ${phrase.toUpperCase().replaceAll(' ', '\n')}`, cut]) {
    expect(() => readSecret(typed)).toThrow(/Electrum/)
  }
  expect(() => readSecret(phrase, 'yours')).toThrow(/Electrum/)
})

test.each([
  ['spanish', bare],
  ['japanese', (phrase) => bare(phrase).replaceAll(' ', '')],
])('so is one in %s, which Electrum normalises first', (language, normalise) => {
  const list = LISTS[language]
  const phrase = phraseFrom(
    list,
    (words) => versionOf(normalise(words)).startsWith('01') && !validateMnemonic(words, list),
  )
  expect(() => readSecret(phrase.normalize('NFC'))).toThrow(/Electrum/)
})

test('a BIP-39 phrase that passes Electrum’s check by chance restores, and no new one does so', () => {
  const phrase = phraseFrom(
    LISTS.english,
    (words) => versionOf(words).startsWith('01') && isEnglish(words),
  )
  expect(readSecret(phrase).rootKey).toBe(rootKeyOf(phrase))
  const made = Array.from({ length: 1500 }, newPhrase)
  expect(made.filter((words) => /^(01|10[012])/.test(versionOf(words)))).toEqual([])
})
