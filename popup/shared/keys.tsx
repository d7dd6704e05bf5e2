import type { JSX } from 'preact'
import { useState } from 'preact/hooks'
import { shortenKey } from '../../src/messages/format'
import { wellKnownName } from '../../src/permissions/naming'
import type { Words } from '../../src/permissions/words'
import { useCopy } from '../hooks/use-copy'
import { Icon } from './icon'

export function Keys({ keys = [] }: Pick<Words, 'keys'>): JSX.Element | null {
  if (keys.length === 0) return null
  return (
    <div class="keys">
      {keys.map(({ label, value }) => (
        <Key key={label} label={label} value={value} />
      ))}
    </div>
  )
}

export function Key({ label, value }: { label: string; value: string }): JSX.Element {
  const [expanded, setExpanded] = useState(false)
  const { copy, report } = useCopy()
  const short = shortenKey(value)
  const name = wellKnownName(value)
  return (
    <div class="key">
      <span>{label}</span>
      {name && <span class="key-name">{name}</span>}
      <code>{expanded ? value : short}</code>
      {short !== value && (
        <button
          type="button"
          aria-label={`Show in full (${label})`}
          aria-expanded={expanded}
          title={expanded ? 'Shorten' : 'Show in full'}
          onClick={() => setExpanded(!expanded)}
        >
          <Icon name={expanded ? 'collapse' : 'expand'} />
        </button>
      )}
      <button type="button" aria-label={`Copy (${label})`} title="Copy" onClick={() => copy(value)}>
        <Icon name={report === 'Copied' ? 'check' : 'copy'} />
      </button>
      <span class={report === 'Not copied' ? 'problem' : 'unseen'} aria-live="polite">
        {report}
      </span>
    </div>
  )
}
