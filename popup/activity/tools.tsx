import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { csvFormat, exportActivity, type Format, JSON_FORMAT } from '../../src/activity/export'
import { type Verdict, verifyActivity } from '../../src/activity/verdict'
import { tellDamage } from '../../src/activity/words'
import { formatNumber } from '../../src/messages/format'
import type { Persona } from '../../src/personas/persona'
import { count } from '../count'
import { useAction } from '../hooks/use-action'
import { send } from '../link/send'
import { saveFile } from '../recovery/files'
import { Button } from '../shared/button'
import { GuardedButton } from '../shared/guarded-button'
import { Notice } from '../shared/notice'
import { Progress } from '../shared/progress'
import { namesOf } from './names'

const MAX_NAMED = 5

/** Verifying and exporting. Both take the whole record, whatever the filters show. */
export function Tools({ personas }: { personas: Persona[] }): JSX.Element {
  const { run, busy, error } = useAction()
  const [progress, setProgress] = useState<{ title: string; done: number; total: number }>()
  const [verdict, setVerdict] = useState<Verdict>()

  const start = (work: () => Promise<void>): void =>
    run(() => work().finally(() => setProgress(undefined)))

  const verify = async (): Promise<void> => {
    setVerdict(undefined)
    const found = await verifyActivity(async (after) => {
      const step = await send('verifyActivity', { after })
      if (step.next) setProgress({ title: 'Verifying', done: step.next.number, total: step.total })
      return step
    })
    setVerdict(found)
  }

  const save = async (format: Format): Promise<void> => {
    const file = await exportActivity(format, async (after) => {
      const step = await send('exportActivity', { after })
      if (!step.end) setProgress({ title: 'Exporting', done: after, total: step.total })
      return step
    })
    saveFile(file, `keyward-activity-${new Date().toISOString().slice(0, 10)}.${format.extension}`)
  }

  return (
    <div class="stack tight">
      <div class="cluster">
        <Button small busy={busy} onClick={() => start(verify)}>
          Verify
        </Button>
        <GuardedButton
          small
          look="plain"
          busy={busy}
          onPress={() => start(() => save(JSON_FORMAT))}
        >
          Export as JSON
        </GuardedButton>
        <GuardedButton
          small
          look="plain"
          busy={busy}
          onPress={() => start(() => save(csvFormat(namesOf(personas))))}
        >
          Export as CSV
        </GuardedButton>
        <span class="note">An export holds every entry, and is not encrypted.</span>
      </div>
      {progress && (
        <Progress {...progress}>
          <p class="note">
            {formatNumber(progress.done)} of {count(progress.total, 'entry', 'entries')}
          </p>
        </Progress>
      )}
      {error && <Notice tone="error">{error.message}</Notice>}
      <div role="status" aria-label="Verification">
        {verdict && <Outcome {...verdict} />}
      </div>
    </div>
  )
}

function Outcome({ damage, total }: Verdict): JSX.Element {
  if (damage.length === 0) {
    return (
      <Notice tone="info">
        The record is intact: {count(total, 'entry', 'entries')}, none changed, removed or moved.
      </Notice>
    )
  }
  const more = damage.length - MAX_NAMED
  return (
    <Notice tone="error">
      The record is damaged. {damage.slice(0, MAX_NAMED).map(tellDamage).join(' ')}
      {more > 0 && ` It is also damaged in ${count(more, 'more place')}.`} A fault of the disk can
      do this, and so can someone with access to this computer. Check what your apps hold under
      Apps.
    </Notice>
  )
}
