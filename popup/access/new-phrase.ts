/**
 * The words of a wallet that is being created. They may be on paper already, so they stay the same
 * until the wallet is set up or the browser closes. Session storage is never written to disk.
 */
import { keepDraft, readDraft } from '../hooks/use-draft'
import { send } from '../link/send'

export async function phraseToWriteDown(): Promise<string> {
  const phrase = (await readDraft<string>('new phrase')) ?? (await send('newPhrase', {}))
  keepDraft('new phrase', phrase)
  return phrase
}

export function forgetNewPhrase(): void {
  keepDraft('new phrase', undefined)
}
