import type { JSX } from 'preact'
import type { Display } from '../../src/messages/money-views'
import { useChoice } from '../hooks/use-choice'
import { send } from '../link/send'
import { UNITS } from '../money/format'
import { Checkbox } from '../shared/checkbox'
import { Notice } from '../shared/notice'
import { Select } from '../shared/select'

/** Saves each choice as it is made. */
export function DisplayForm({ saved }: { saved: Display }): JSX.Element {
  const { value: display, choose, problem } = useChoice(saved, (next) => send('setDisplay', next))

  return (
    <>
      <Select
        inline
        label="Show amounts in"
        options={UNITS}
        value={display.unit}
        onChange={(unit) => choose({ ...display, unit })}
      />
      <Checkbox
        label="Also show US dollars"
        checked={display.fiat}
        onChange={(fiat) => choose({ ...display, fiat })}
      />
      <p class="note">The rate comes from WhatsOnChain, and is asked for only while this is on.</p>
      {problem !== undefined && <Notice tone="error">{problem}</Notice>}
    </>
  )
}
