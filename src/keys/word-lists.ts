import { wordlist as czech } from '@scure/bip39/wordlists/czech.js'
import { wordlist as english } from '@scure/bip39/wordlists/english.js'
import { wordlist as french } from '@scure/bip39/wordlists/french.js'
import { wordlist as italian } from '@scure/bip39/wordlists/italian.js'
import { wordlist as japanese } from '@scure/bip39/wordlists/japanese.js'
import { wordlist as korean } from '@scure/bip39/wordlists/korean.js'
import { wordlist as portuguese } from '@scure/bip39/wordlists/portuguese.js'
import { wordlist as simplified } from '@scure/bip39/wordlists/simplified-chinese.js'
import { wordlist as spanish } from '@scure/bip39/wordlists/spanish.js'
import { wordlist as traditional } from '@scure/bip39/wordlists/traditional-chinese.js'
import { withoutMarks } from './typed-words'

export class WordList {
  readonly language: string
  readonly words: string[]
  #bare: string[] | undefined

  constructor(language: string, words: string[]) {
    this.language = language
    this.words = words
  }

  /** The word that was typed, with or without its accents, or else all that start that way. */
  matches(typed: string): string[] {
    this.#bare ??= this.words.map(withoutMarks)
    const bare = this.#bare
    const start = withoutMarks(typed)
    const whole = this.words[bare.indexOf(start)]
    if (whole !== undefined) return [whole]
    const loose = this.words.filter((_, place) => bare[place]?.startsWith(start))
    // Accents and whole Korean syllables may tell apart what bare letters do not.
    const composed = typed.normalize('NFC')
    const strict = loose.filter((word) => word.normalize('NFC').startsWith(composed))
    return strict.length > 0 ? strict : loose
  }
}

export const ENGLISH = new WordList('English', english)

/** All of BIP-39's. English is first, so words that make a phrase in two lists are read in it. */
export const WORD_LISTS = [
  ENGLISH,
  new WordList('Spanish', spanish),
  new WordList('French', french),
  new WordList('Italian', italian),
  new WordList('Portuguese', portuguese),
  new WordList('Czech', czech),
  new WordList('Japanese', japanese),
  new WordList('Korean', korean),
  new WordList('simplified Chinese', simplified),
  new WordList('traditional Chinese', traditional),
]
