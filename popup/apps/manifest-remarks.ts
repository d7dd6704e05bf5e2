import type { ManifestSuggestion } from '../../src/messages/views'
import type { Occasion } from '../../src/permissions/one-offs'
import { count } from '../count'

const OCCASIONS: Record<Occasion, string> = {
  privileged: 'use your privileged key',
  coins: 'sign with a key that holds coins or tokens',
  change: 'change your details',
}

function leftOutBecause(reason: string, permissions: number): string | false {
  return (
    permissions > 0 &&
    `${count(permissions, 'permission is', 'permissions are')} left out, ${reason}.`
  )
}

/** What to check before publishing it, and what the app will still have to ask for. */
export function remarksOn(suggestion: ManifestSuggestion): string[] {
  const { occasions, isAmountEstimated, hasPeers, namesKeys, leftOut } = suggestion
  return [
    'Serve it as /manifest.json, or merge it into that file, and call waitForAuthentication first.',
    isAmountEstimated &&
      'The amount is a monthly one that would have covered the payments you were asked about, with a tenth to spare.',
    namesKeys &&
      'It names another party’s key, taken to be the app’s server. If that is a person’s, move the protocol to counterpartyPermissions.',
    hasPeers &&
      'Protocols used with several people are under counterpartyPermissions. Users are asked once for each person.',
    ...occasions.map(
      (occasion) =>
        `No manifest can cover its requests to ${OCCASIONS[occasion]}. Users are asked each time.`,
    ),
    leftOutBecause('for naming one of your keys or details', leftOut.personal),
    leftOutBecause('for having a form that no manifest can state', leftOut.undeclarable),
    leftOutBecause('to keep within the size that Keyward reads', leftOut.overLimit),
  ].filter((remark) => remark !== false)
}
