import type { JSX } from 'preact'
import { useEffect, useState } from 'preact/hooks'
import type { CertificateView, Standing } from '../../src/holdings/views'
import { send } from '../link/send'
import { Button } from '../shared/button'
import { Notice } from '../shared/notice'

export interface Standings {
  /** Nothing while the network is being asked. */
  of: (certificate: CertificateView) => Standing | undefined
  checkAgain: () => void
}

/** Asks when the certificates come on show. A query would ask again at every change in the wallet. */
export function useStandings(certificates: CertificateView[]): Standings {
  const [answers, setAnswers] = useState(new Map<string, Standing>())
  const [round, setRound] = useState(0)
  const outpoints = certificates
    .filter(({ state }) => state !== 'removed')
    .map(({ revocationOutpoint }) => revocationOutpoint)

  useEffect(() => {
    let isCurrent = true
    const show = (found: Standing[]): void => {
      if (!isCurrent) return
      setAnswers(
        new Map(outpoints.map((outpoint, place) => [outpoint, found[place] ?? 'unchecked'])),
      )
    }
    if (outpoints.length > 0) send('certificateStandings', { outpoints }).then(show, () => show([]))
    return () => {
      isCurrent = false
    }
  }, [round, JSON.stringify(outpoints)])

  return {
    of: ({ revocationOutpoint }) => answers.get(revocationOutpoint),
    checkAgain() {
      setAnswers(new Map())
      setRound(round + 1)
    },
  }
}

const NOTES = {
  checking: 'Checking that it still holds…',
  'in force': 'In force. Its certifier can withdraw it, and has not.',
  irrevocable: 'Its certifier gave it with no way to withdraw it.',
  'not on chain': 'This network has no record by which its certifier could withdraw it.',
}

export function StandingNote(props: { standing?: Standing; onCheck: () => void }): JSX.Element {
  const { standing = 'checking', onCheck } = props
  if (standing === 'revoked') {
    return (
      <Notice tone="warning">
        <strong>Revoked.</strong> It no longer holds, and those who check it will refuse it.
      </Notice>
    )
  }
  if (standing !== 'unchecked') return <p class="note">{NOTES[standing]}</p>
  return (
    <div class="spread">
      <p class="note caution">
        Keyward could not check that it still holds: the network gave no answer.
      </p>
      <Button small onClick={onCheck}>
        Check again
      </Button>
    </div>
  )
}
