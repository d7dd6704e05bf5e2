import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import { isElectrumPhrase } from '../../src/keys/electrum'
import { wordsIn } from '../../src/keys/typed-words'
import type { PhraseSource } from '../../src/messages/recovery-views'
import { send } from '../link/send'
import { Key } from '../shared/keys'
import { Notice } from '../shared/notice'
import './access.css'

interface Props {
  secret: string
  source: PhraseSource
}

/** Shows nothing while the secret is not valid: what is wrong with it is said on submitting. */
export function IdentityPreview({ secret, source }: Props): JSX.Element {
  const [found, setFound] = useState<Props & { identityKey: string }>()
  useEffect(() => {
    let isCurrent = true
    send('identify', { secret, source }).then(
      (identityKey) => isCurrent && setFound({ secret, source, identityKey }),
      () => undefined,
    )
    return () => {
      isCurrent = false
    }
  }, [secret, source])

  const identityKey = found?.secret === secret && found.source === source && found.identityKey
  // The line is always there, or the buttons would move under the pointer.
  return (
    <>
      <div class="identity-preview" aria-live="polite">
        {identityKey ? (
          <Key label="Identity key" value={identityKey} />
        ) : (
          <p class="note">Your identity key will appear here, so that you can check it.</p>
        )}
      </div>
      {/* One Electrum phrase in 16 has a valid BIP-39 checksum too, and only the user knows which it is. */}
      {identityKey && isElectrumPhrase(wordsIn(secret)) && (
        <Notice tone="warning">
          These words could also be from Electrum or ElectrumSV. If they are, this opens another,
          empty wallet: Keyward cannot restore theirs. If they are not, go on.
        </Notice>
      )}
    </>
  )
}
