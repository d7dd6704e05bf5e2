import { generateMnemonic, mnemonicToEntropy, validateMnemonic } from '@scure/bip39'
import { type CodedError, mistyped } from '../messages/errors'
import { plainText } from '../messages/plain-text'
import { isElectrumPhrase } from './electrum'
import { wordsIn } from './typed-words'
import { ENGLISH, WORD_LISTS, type WordList } from './word-lists'

export interface Phrase {
  /** Whole words, with their accents, and one plain space between them. */
  text: string
  entropy: Uint8Array
}

/** The typed words as one list reads them. */
interface Reading {
  list: WordList
  /** Absent where the list has no such word, or several. */
  words: (string | undefined)[]
}

const LENGTHS = [12, 15, 18, 21, 24]
/** Well above any wallet's phrase. Each word costs a walk through every list. */
const MAX_WORDS = 50

function refuse(message: string): CodedError {
  return mistyped('secret', message)
}

function wrongLength({ length }: string[]): CodedError {
  return refuse(`A recovery phrase has 12, 15, 18, 21 or 24 words, and this has ${length}.`)
}

/** Never one that Restore would have to warn about as possibly Electrum's. */
export function newPhrase(): string {
  const phrase = generateMnemonic(ENGLISH.words)
  return isElectrumPhrase(phrase.split(' ')) ? newPhrase() : phrase
}

function readIn(list: WordList, typed: string[]): Reading {
  const matches = typed.map((word) => list.matches(word))
  return { list, words: matches.map((found) => (found.length === 1 ? found[0] : undefined)) }
}

function knownWords({ words }: Reading): string[] {
  return words.filter((word) => word !== undefined)
}

/** Judged in the list that knows most of the words. */
function whatIsWrong(typed: string[], readings: Reading[]): CodedError {
  const closest = readings.reduce((best, reading) =>
    knownWords(reading).length > knownWords(best).length ? reading : best,
  )
  const place = closest.words.indexOf(undefined)
  if (isElectrumPhrase(typed) || (place < 0 && isElectrumPhrase(knownWords(closest)))) {
    return refuse(
      'This looks like a phrase from Electrum or ElectrumSV, which Keyward cannot restore. ' +
        'Create a wallet here, and send the coins to it from there. ' +
        'If the phrase is from another wallet, check each word.',
    )
  }
  const word = typed[place]
  if (word === undefined) {
    return LENGTHS.includes(typed.length)
      ? refuse('These words do not make a recovery phrase. One is wrong or out of order.')
      : wrongLength(typed)
  }
  const { list } = closest
  const named = `Word ${place + 1}, “${plainText(word.normalize('NFC'), 20)}”,`
  const language = list === ENGLISH ? '' : ` in ${list.language}`
  return list.matches(word).length > 1
    ? refuse(`${named} is the start of several recovery words. Type more of it.`)
    : refuse(`${named} is not a recovery word${language}. Check its spelling.`)
}

/**
 * Reads a BIP-39 phrase in any list, from whole words or from as much of each as identifies it.
 * The seed is a hash of the words themselves, so a choice between two readings is never a guess.
 */
export function readPhrase(input: string): Phrase {
  const typed = wordsIn(input)
  if (typed.length > MAX_WORDS) throw wrongLength(typed)
  const readings = WORD_LISTS.map((list) => readIn(list, typed))
  const valid = readings
    .filter(({ words }) => !words.includes(undefined))
    .map(({ list, words }) => ({ list, text: words.join(' ') }))
    .filter(({ list, text }) => validateMnemonic(text, list.words))
  const asTyped = valid.find(({ text }) => text === typed.join(' '))
  const [chosen, other] = asTyped ? [asTyped] : valid
  if (chosen === undefined) throw whatIsWrong(typed, readings)
  const { list, text } = chosen
  if (other !== undefined) {
    const languages = `in ${list.language} and in ${other.list.language}`
    throw refuse(
      `These letters fit a phrase ${languages}. Type the words in full, with any accents.`,
    )
  }
  return { text: text.normalize('NFC'), entropy: mnemonicToEntropy(text, list.words) }
}
