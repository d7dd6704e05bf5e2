const ACTIVITY = 'Some recent entries may be missing from Activity.'
const TWICE = 'An entry may appear twice in Activity.'
const SEARCH = 'Keyward’s place in its search for your coins was lost. It searches again by itself.'
const OTHER = 'Something else was lost. Your keys and coins do not depend on it.'

/** For each table, what its damage means to the user. */
const LOSSES: Record<string, string> = {
  connections: 'An app’s permissions were lost. It has none until it asks you again.',
  'open actions':
    'An unfinished payment was lost. If History does not show it, its coins are still yours.',
  receipts: 'The note of an app’s request was lost. The request will not be carried out twice.',
  incoming:
    'A payment or token that an app was handing you was lost. If it does not arrive, ask the app to hand it over again.',
  journal: 'A change that an app asked for may not have been made.',
  'restored payments':
    'The list of payments that wait since your restore was lost. Check History for unsent ones.',
  keychain: SEARCH,
  'persona search': SEARCH,
  personas: 'Your personas’ names were lost. The personas and their coins are still here.',
  facts: 'A persona’s details were lost. Enter them again, or restore a backup.',
  'data requests': 'A request that an app update or delete your details was lost.',
  trust: 'Your list of trusted certifiers was lost. None is trusted until you add it again.',
  disclosures: 'The list of who was shown a certificate was lost.',
  'backup marks': 'The date of your last backup was lost.',
  'activity inbox': ACTIVITY,
  'activity days': ACTIVITY,
  'activity summary': ACTIVITY,
  'activity delivered': TWICE,
  'failed actions': TWICE,
  'stored bytes': 'The count of what an app has stored was lost, and starts again.',
  'retired keys':
    'Names and notes from before your change of password may be lost. A backup has them.',
  'api keys': 'Your API keys were lost. Enter them again in Settings.',
  'app id key':
    'Apps may no longer find the payments that they made earlier. History still has them.',
  preferences: 'A setting was lost. Check your network, auto-lock, privacy and blocked apps.',
  engine:
    'A name or a note on a payment, token or certificate was lost. Your coins are still here.',
}

export function lossesIn(tables: string[]): string[] {
  const known = new Map(Object.entries(LOSSES))
  return [...new Set(tables.map((table) => known.get(table) ?? OTHER))]
}
